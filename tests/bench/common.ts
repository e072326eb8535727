// What both renderers draw: Explore's three views at 1280×720, for a given fovy and some shear.
import { buildCamera } from '../../src/camera/camera.ts';
import { planesOf } from '../../src/camera/frustum.ts';
import { SCENES, withLetter } from '../../src/scene/built-in.ts';
import { hexColor } from '../../src/scene/scene.ts';
import { FIRST_VISIT } from '../../src/state/schema.ts';
import { frustumPoints } from '../../src/viewer/camera-world.ts';
import { axisMarks, frustumMarks, gridStrokes, joinMarks, poseMarks, shearMarks } from '../../src/viewer/marks.ts';
import { fitSubject, observe } from '../../src/viewer/observer.ts';

export const SIZE = { width: 1026, height: 674 };
export const PLACES = {
  first: { x: 14, y: 450, width: 264, height: 176 },
  second: { x: 520, y: 450, width: 264, height: 176 },
  world: { x: 0, y: 0, width: 1026, height: 414 },
};

const COLORS = {
  ground: 0xf5f5f2,
  sky: 0xdfe9f0,
  ink: 0x1d2528,
  muted: 0x5a6569,
  x: 0xcf3030,
  y: 0x1e7d32,
  z: 0x2560d8,
  near: 0xb35400,
  far: 0x7540d0,
  accent: 0x0f766e,
};
export const PALETTE = Object.fromEntries(Object.entries(COLORS).map(([name, hex]) => [name, hexColor(hex)]));
export const SCENE = withLetter(SCENES.colonnade.parts(), FIRST_VISIT);
export const GRID = gridStrokes(1, PALETTE);

const aspect = PLACES.world.width / PLACES.world.height;
export const OBSERVER = observe(
  fitSubject(frustumPoints(buildCamera(FIRST_VISIT)), FIRST_VISIT.observer, aspect),
  FIRST_VISIT.observer,
  aspect,
  false,
);

export function describeStep(fovy) {
  const camera = buildCamera({ ...FIRST_VISIT, fovy, shear: [0.1, 0] });
  const shear = shearMarks(camera, FIRST_VISIT.far, false, PALETTE);
  const marks = joinMarks(
    poseMarks(camera, PALETTE),
    frustumMarks(camera, PALETTE, { picture: 'first' }),
    shear,
    axisMarks(3.6, PALETTE),
  );
  return { camera, planes: planesOf(camera), overlays: shear.overlays, ...marks };
}

/** Draws the first frame, and lets the benchmark time further ones. The description is made outside the timing. */
export function expose(gl, draw) {
  const pixel = new Uint8Array(4);
  requestAnimationFrame(() => draw(describeStep(FIRST_VISIT.fovy)));
  window.timeStep = async (fovy) => {
    await new Promise(requestAnimationFrame);
    const step = describeStep(fovy);
    const start = performance.now();
    draw(step);
    const submitted = performance.now();
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return { mainThread: submitted - start, wholeFrame: performance.now() - start };
  };
}
