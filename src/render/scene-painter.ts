import { bindFramebufferInfo, createFramebufferInfo, type FramebufferInfo } from 'twgl.js';
import sceneFragment from '../../shaders/scene.frag?raw';
import sceneVertex from '../../shaders/scene.vert?raw';
import shadowFragment from '../../shaders/shadow.frag?raw';
import shadowVertex from '../../shaders/shadow.vert?raw';
import { directionIn, Y_UP } from '../camera/coordinate-system.ts';
import { edgesAround, ortho } from '../camera/projection.ts';
import { lookAt } from '../camera/view.ts';
import { viewportMatrix } from '../camera/viewport.ts';
import { IDENTITY, type Mat4, product } from '../math/matrix.ts';
import type { Vec3 } from '../math/vector.ts';
import { along, ORIGIN, unit } from '../math/vector.ts';
import type { Part, Scene } from '../scene/scene.ts';
import type { Sight } from './culling.ts';
import type { Layer, LayerType } from './layer.ts';
import type { ProgramSource, Programs, Uniforms } from './programs.ts';
import { endToEnd } from './programs.ts';
import { SceneBuffers } from './scene-buffers.ts';
import type { View } from './view.ts';

const PLAIN: ProgramSource = { vertex: sceneVertex, fragment: sceneFragment };
const MORPHED: ProgramSource = { ...PLAIN, defines: ['MORPHED'] };
const SHADOW: ProgramSource = { vertex: shadowVertex, fragment: shadowFragment };

/** In glTF's world. The sky lights a surface more as it faces `SKYWARD`. */
const [SUNWARD, SKYWARD]: Vec3[] = [unit([0.62, 0.74, 0.26]), [0, 0.13, 0.05]];
/** Six planes that every point is within, and six that none is. One program for both compiles sooner than two. */
const [ALL_INSIDE, NOTHING_INSIDE] = [1, -1].map((side) => endToEnd(Array(6).fill([0, 0, 0, side])));
/** Fine enough for one lookup a pixel. Blending several in a coarser map costs a fifth of a frame. */
const SHADOW_SIZE = 2048;

const solidParts = ({ parts }: Scene): Part[] => parts.filter(({ mesh: { look } }) => !look || look.isSolid);

/** Draws the lit scene. The sun does not move, so its shadow map is drawn once a scene. */
export class ScenePainter {
  private readonly buffers: SceneBuffers;
  private readonly layers = new Map<LayerType, Layer>();
  private readonly gl: WebGL2RenderingContext;
  private readonly programs: Programs;
  private readonly shadow: FramebufferInfo;
  private shadowFromWorld: Mat4 = IDENTITY;
  private shadowed?: Scene;

  constructor(gl: WebGL2RenderingContext, programs: Programs) {
    this.gl = gl;
    this.programs = programs;
    for (const source of [PLAIN, SHADOW]) programs.compile(source);
    this.buffers = new SceneBuffers(gl, () => programs.attributesOf(PLAIN));
    const depth = { internalFormat: gl.DEPTH_COMPONENT16, compareMode: gl.COMPARE_REF_TO_TEXTURE };
    this.shadow = createFramebufferInfo(gl, [depth], SHADOW_SIZE, SHADOW_SIZE);
  }

  /** Call this before a view's target is bound. */
  castShadows(scene: Scene): void {
    if (scene === this.shadowed) return;
    const { gl } = this;
    const {
      bounds: { centre, radius },
      world = Y_UP,
    } = scene;
    this.shadowed = scene;
    this.shadowFromWorld = product(
      viewportMatrix({ width: 1, height: 1 }),
      ortho({ ...edgesAround([0, 0], radius, radius), near: 0, far: 2 * radius }),
      lookAt(along(centre, directionIn(world, SUNWARD), radius), centre, world.up),
    );
    bindFramebufferInfo(gl, this.shadow);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    if (scene.isShadowless) return;
    this.programs.use(SHADOW, { shadowFromWorld: this.shadowFromWorld });
    this.buffers.draw(solidParts(scene));
  }

  keepOnly(scenes: Scene[]): void {
    for (const holder of [this.buffers, ...this.layers.values()]) holder.keepOnly(scenes);
  }

  draw(scene: Scene, view: View, camera: Uniforms, sight?: Sight): void {
    const { planes, morph, background, exposure, ownShader, sceneOffset = ORIGIN } = view.shot;
    const [sunward, skyward] = [SUNWARD, SKYWARD].map((direction) => directionIn(scene.world ?? Y_UP, direction));
    const uniforms = {
      ...camera,
      shadowMap: this.shadow.attachments[0],
      shadowFromWorld: this.shadowFromWorld,
      sunward,
      skyward,
      exposure,
      sceneOffset,
      background,
      planes: planes ? endToEnd(planes) : ALL_INSIDE,
      ...morph,
    };
    if (morph?.hasGhost) {
      this.programs.use(PLAIN, uniforms, { planes: NOTHING_INSIDE });
      this.buffers.draw(solidParts(scene));
      this.gl.clear(this.gl.DEPTH_BUFFER_BIT);
    }
    this.programs.use(morph ? MORPHED : this.programs.variantOf(PLAIN, ownShader), uniforms);
    // A morph, an offset or the user's shader moves the scene on the GPU, away from where culling would look for it.
    this.buffers.draw(
      scene.parts.filter(({ mesh }) => !mesh.look),
      morph || ownShader || view.shot.sceneOffset ? undefined : sight,
    );
    for (const Type of scene.layers ?? []) {
      const layer = this.layers.get(Type) ?? new Type(this.gl, this.programs);
      this.layers.set(Type, layer);
      layer.paint(scene, view, uniforms);
    }
  }
}
