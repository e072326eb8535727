// Explore's views in three.js: the same instanced meshes, sizes and 4× multisampling, and our own shaders for the scene,
// its shadow and the lines. It culls back faces too. The caps and the copy to the canvas use three.js's basic material.

import { GUI } from 'lil-gui';
import * as THREE from 'three';

import sceneFragment from '../../shaders/scene.frag?raw';
import sceneVertex from '../../shaders/scene.vert?raw';
import shadowFragment from '../../shaders/shadow.frag?raw';
import shadowVertex from '../../shaders/shadow.vert?raw';
import strokeFragment from '../../shaders/stroke.frag?raw';
import strokeVertex from '../../shaders/stroke.vert?raw';
import { describeStep, expose, GRID, OBSERVER, PALETTE, PLACES, SCENE, SIZE } from './common.ts';

THREE.ColorManagement.enabled = false;
const renderer = new THREE.WebGLRenderer({ canvas: document.querySelector('canvas'), depth: false, alpha: true });
renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
renderer.debug.checkShaderErrors = false;
renderer.setSize(SIZE.width, SIZE.height);

const glsl = (vertex, fragment, uniforms) =>
  new THREE.RawShaderMaterial({
    glslVersion: THREE.GLSL3,
    vertexShader: vertex.replace(/#version.*/, ''),
    fragmentShader: fragment.replace(/#version.*/, ''),
    uniforms: Object.fromEntries(Object.entries(uniforms).map(([name, value]) => [name, { value }])),
    side: THREE.DoubleSide,
  });

const { centre, radius } = SCENE.bounds;
const sunward = new THREE.Vector3(0.62, 0.74, 0.26).normalize();
const sun = new THREE.OrthographicCamera(-radius, radius, radius, -radius, 0, 2 * radius);
sun.position.set(...centre).addScaledVector(sunward, radius);
sun.lookAt(...centre);
sun.updateMatrixWorld();
const shadowFromWorld = new THREE.Matrix4()
  .makeScale(0.5, 0.5, 0.5)
  .setPosition(0.5, 0.5, 0.5)
  .multiply(sun.projectionMatrix)
  .multiply(sun.matrixWorldInverse);
const depthTexture = Object.assign(new THREE.DepthTexture(2048, 2048, THREE.UnsignedShortType), {
  compareFunction: THREE.LessEqualCompare,
  minFilter: THREE.LinearFilter,
  magFilter: THREE.LinearFilter,
});
const shadow = new THREE.WebGLRenderTarget(2048, 2048, { depthTexture });
const lit = glsl(sceneVertex, sceneFragment, {
  eyeFromWorld: new THREE.Matrix4(),
  clipFromEye: new THREE.Matrix4(),
  shadowFromWorld,
  shadowMap: depthTexture,
  toWebGl: [1, 1, 0],
  sunward,
  skyward: [0, 0.13, 0.05],
  exposure: 1,
  background: PALETTE.ground,
  planes: undefined,
});
lit.side = THREE.FrontSide;
lit.defaultAttributeValues.vertexColor = [1, 1, 1];
const [ALL_INSIDE, planes] = [new Float32Array(24).map((_, at) => Number(at % 4 === 3)), new Float32Array(24)];

const [PICTURE, WORLD] = [1, 2];
const scene = new THREE.Scene();
const onLayer = (layer, object) => {
  object.layers.set(layer);
  Object.assign(object, { frustumCulled: false, matrixAutoUpdate: false });
  scene.add(object);
  return object;
};
for (const { mesh, instances } of SCENE.parts) {
  const geometry = Object.assign(new THREE.InstancedBufferGeometry(), { instanceCount: instances.length })
    .setAttribute('position', new THREE.BufferAttribute(mesh.positions, 3))
    .setAttribute('normal', new THREE.BufferAttribute(mesh.normals, 3))
    .setAttribute(
      'color',
      new THREE.InstancedBufferAttribute(Float32Array.from(instances.flatMap(({ color }) => color)), 3),
    )
    .setIndex(new THREE.BufferAttribute(mesh.indices, 1));
  if (mesh.colors) geometry.setAttribute('vertexColor', new THREE.BufferAttribute(mesh.colors, 3));
  for (const [column, name] of ['modelX', 'modelY', 'modelZ', 'modelOrigin'].entries()) {
    const cells = instances.flatMap(({ worldFromModel }) => worldFromModel.slice(4 * column, 4 * column + 4));
    geometry.setAttribute(name, new THREE.InstancedBufferAttribute(Float32Array.from(cells), 4));
  }
  onLayer(PICTURE, new THREE.Mesh(geometry, lit)).layers.enable(WORLD);
}
sun.layers.set(PICTURE);
scene.overrideMaterial = glsl(shadowVertex, shadowFragment, { shadowFromWorld });
scene.overrideMaterial.colorWrite = false;
renderer.setRenderTarget(shadow);
renderer.render(scene, sun);
scene.overrideMaterial = null;

const targets = Object.fromEntries(
  Object.entries(PLACES).map(([id, { width, height }]) => [
    id,
    new THREE.WebGLRenderTarget(width, height, { samples: 4, resolveDepthBuffer: false }),
  ]),
);
const start = describeStep(50);

const { width: worldWidth, height: worldHeight } = PLACES.world;
const lineUniforms = {
  eyeFromWorld: new THREE.Matrix4().fromArray(OBSERVER.eyeFromWorld),
  clipFromEye: new THREE.Matrix4().fromArray(OBSERVER.clipFromEye),
  toWebGl: [1, 1, 0],
  halfSize: [worldWidth / 2, worldHeight / 2],
  pixelRatio: 1,
};

function linesOf(strokes, renderOrder, ...passes) {
  const buffer = new THREE.InterleavedBuffer(new Float32Array(6 * 13 * strokes.length), 13);
  for (const [index, { from, to, color, width, opacity = 1, endOpacity = opacity, dash = 0 }] of strokes.entries())
    for (let vertex = 6 * index; vertex < 6 * index + 6; vertex++)
      buffer.array.set([...from, opacity, ...to, endOpacity, ...color, width, dash], 13 * vertex);
  const geometry = new THREE.BufferGeometry();
  geometry.setDrawRange(0, 6 * strokes.length);
  for (const [index, name] of ['start', 'end', 'paint', 'dash'].entries())
    geometry.setAttribute(name, new THREE.InterleavedBufferAttribute(buffer, index < 3 ? 4 : 1, 4 * index));
  for (const pass of passes) {
    const material = glsl(strokeVertex, strokeFragment, { ...lineUniforms, ...pass });
    Object.assign(material, {
      transparent: renderOrder > 0,
      blending: THREE.CustomBlending,
      blendSrc: THREE.OneFactor,
      depthWrite: false,
      forceSinglePass: true,
    });
    onLayer(WORLD, new THREE.Mesh(geometry, material)).renderOrder = renderOrder;
  }
  return buffer;
}
const SORTED = { opacity: 1, isInFront: false };
linesOf(GRID, -1, SORTED);
const lines = linesOf(start.strokes, 1, { opacity: 0.33, isInFront: true }, SORTED);
const topmost = linesOf(start.overlays, 2, { opacity: 1, isInFront: true });
const caps = start.quads.map(({ picture, color, opacity }) => {
  const look = {
    map: targets[picture]?.texture ?? null,
    color: new THREE.Color(...color),
    opacity,
    transparent: true,
    depthWrite: false,
    side: THREE.DoubleSide,
    forceSinglePass: true,
  };
  return onLayer(WORLD, new THREE.Mesh(new THREE.PlaneGeometry(), new THREE.MeshBasicMaterial(look))).geometry
    .attributes.position;
});

const page = new THREE.Scene();
for (const [id, { x, y, width, height }] of Object.entries(PLACES)) {
  const quad = new THREE.PlaneGeometry(width, height).translate(x + width / 2, SIZE.height - y - height / 2, 0);
  page.add(
    Object.assign(new THREE.Mesh(quad, new THREE.MeshBasicMaterial({ map: targets[id].texture, depthTest: false })), {
      frustumCulled: false,
    }),
  );
}
const pageCamera = new THREE.OrthographicCamera(0, SIZE.width, SIZE.height, 0, -1, 1);

function cameraOn(layer) {
  const camera = new THREE.PerspectiveCamera();
  camera.layers.set(layer);
  camera.matrixWorldAutoUpdate = false;
  return camera;
}
const [pictureCamera, worldCamera] = [PICTURE, WORLD].map(cameraOn);

function render(id, camera, { clipFromEye, eyeFromWorld }, background) {
  camera.projectionMatrix.fromArray(clipFromEye);
  camera.matrixWorldInverse.fromArray(eyeFromWorld);
  lit.uniforms.clipFromEye.value = camera.projectionMatrix;
  lit.uniforms.eyeFromWorld.value = camera.matrixWorldInverse;
  lit.uniforms.planes.value = id === 'world' ? planes : ALL_INSIDE;
  lit.uniformsNeedUpdate = true;
  renderer.setRenderTarget(targets[id]);
  renderer.setClearColor(background);
  renderer.render(scene, camera);
}
const [sky, ground] = [PALETTE.sky, PALETTE.ground].map((color) => new THREE.Color(...color));

function draw({ camera, planes: inside, strokes, overlays, quads }) {
  for (const [index, plane] of inside.entries()) planes.set(plane, 4 * index);
  for (const [buffer, list] of [
    [lines, strokes],
    [topmost, overlays],
  ]) {
    for (const [index, { from, to }] of list.entries()) {
      for (let vertex = 6 * index; vertex < 6 * index + 6; vertex++) {
        buffer.array.set(from, 13 * vertex);
        buffer.array.set(to, 13 * vertex + 4);
      }
    }
    buffer.needsUpdate = true;
  }
  for (const [index, { corners }] of quads.entries()) {
    for (const [vertex, corner] of [3, 2, 0, 1].entries()) caps[index].setXYZ(vertex, ...corners[corner]);
    caps[index].needsUpdate = true;
  }
  render('first', pictureCamera, camera, sky);
  render('second', pictureCamera, camera, sky);
  render('world', worldCamera, OBSERVER, ground);
  renderer.setRenderTarget(null);
  renderer.setClearAlpha(0);
  renderer.render(page, pageCamera);
}

new GUI().add({ fovy: 50 }, 'fovy', 1, 179).onChange((fovy) => draw(describeStep(fovy)));
expose(renderer.getContext(), draw);
