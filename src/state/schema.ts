// Every setting, declared once. The panel, the link and validation derive from this table.
// A link leaves out what is at its initial value, so no initial value may ever change.
import { ENGINES } from '../camera/engines.ts';
import { LENS_FORMS } from '../camera/lens-forms.ts';
import { POSE_FORMS } from '../camera/pose-forms.ts';
import type { CameraKey, CameraSettings } from '../camera/settings.ts';
import type { Vec2, Vec3 } from '../math/vector.ts';
import { type Placement, SCENES, type SceneName } from '../scene/built-in.ts';
import { choice, type Field, type FieldFor, flag, numbers, text } from './fields.ts';

export interface Settings extends CameraSettings, Placement {
  engine: string;
  vectors: 'column' | 'row';
  scene: SceneName;
  dim: boolean;
  cap: boolean;
  grid: boolean;
  difference: boolean;
  /** Azimuth and elevation. */
  observer: Vec2;
  /** The observer's usual side. Pipeline and the lessons look from sides of their own, and count an orbit from here. */
  home: Vec2;
  /** How much larger World shows things than it would just after Frame. */
  zoom: number;
  /** How far the middle of World is from where Frame would put it, in half heights of that framing. */
  pan: Vec3;
  /** The `data-view` of the view that fills the page, or empty. */
  enlarged: string;
  /** What stands over Explore's pictures. `auto` is World, with the diagrams too in a wide window. */
  views: 'auto' | 'world' | 'diagrams' | 'both';
  /** Shows the camera turned by the angle of its shear, for comparison. */
  turned: boolean;
  /** The point that the diagrams project, in glTF's axes and in units of the scene's scale. */
  point: Vec3;
  workspace: WorkspaceName;

  /** Shows the code in Explore. */
  code: boolean;
  /** The user's script and vertex shader, as they are or compressed. Empty stands for the starting code. */
  js: string;
  compressedJs: string;
  glsl: string;
  compressedGlsl: string;
  /** The functions that an assignment leaves blank, with commas between. */
  blank: string;
  /** The projection function starts as the formulas in `own`. */
  formulas: boolean;
  /** Sixteen formulas in reading order, with semicolons between. */
  own: string;

  embed: boolean;
  present: boolean;
  /** What those two show: names, with commas between. */
  panes: string;
  controls: string;
  /** See `saved-cameras.ts`. */
  cameras: string;
  /** The name of the one that was last saved or gone to. */
  slide: string;

  pipelineTopic: 'steps' | 'depth' | 'probe' | 'course' | 'flat';
  stage: number;
  probe: Vec3;
  probeSpace: 'model' | 'world';
  ray: boolean;
  windowHeight: number;
  pixelCentres: 'half' | 'whole';
  windowY: 'up' | 'down';
  notation: string;
  flat: string;
  flatDistance: number;
  squash: number;

  depthTopic: 'gaps' | 'curve' | 'advice' | 'origin';
  depthPicture: 'pairs' | 'raw' | 'linear';
  bufferA: string;
  bufferB: string;
  infiniteA: boolean;
  infiniteB: boolean;
  gap: number;
  depthDistance: number;
  /** Near and far; both 0 for no pin. */
  pin: Vec2;
  allBuffers: boolean;
  originDistance: number;
  cameraRelative: boolean;

  /** `own` is only read from links, and opens Explore's code. */
  inspectTopic: 'paste' | 'compare' | 'break' | 'own';
  paste: string;
  /** The paste, when it is long. `paste` outranks it. */
  compressedPaste: string;
  /** What the user says beside the paste. An empty one is left to the paste's own words. */
  symptom: string;
  windowSize: string;
  api: string;
  object: string;
  assumed: string;
  sliders: boolean;
  versus: string;
  mistake: string;

  /** Empty for the index. */
  lesson: string;
  lessonValues: string;
}

export const WORKSPACE_NAMES = {
  explore: 'Explore',
  pipeline: 'Pipeline',
  depth: 'Depth',
  inspect: 'Inspect',
  lessons: 'Lessons',
};

export type WorkspaceName = keyof typeof WORKSPACE_NAMES;
export type SettingKey = keyof Settings;
type FieldsFor<Values> = { [Key in keyof Values]: FieldFor<Values[Key]> };

const XY = ['x', 'y'];
const XYZ = ['x', 'y', 'z'];
const ANGLE = { unit: 'degrees' } as const;
const LENGTH = { unit: 'length' } as const;
const DISTANCE = { unit: 'length', logarithmic: true } as const;
const PIXELS = { unit: 'px' } as const;
const BUFFERS = Object.fromEntries(
  Object.entries({ '16-bit': '16-bit', '24-bit': '24-bit', float: '32-bit float' }).flatMap(([key, name]) => [
    [key, name],
    [`${key}-reversed`, `${name} reversed`],
  ]),
);
const INFINITE = 'Draws this side with an infinite far plane.';
const EDGE = 'edge of the window: on the near plane in perspective, on the target’s plane in a parallel lens.';

// biome-ignore format: one setting a line
const CAMERA_FIELDS: FieldsFor<CameraSettings> = {
  poseForm: choice('place by', 'look-at', POSE_FORMS, 'Three ways to place one camera. Switching keeps it where it is.', { key: 'route' }),
  eye: numbers('eye', [4, 3, 6], [-12, 12], 'Where the camera stands.', { ...LENGTH, parts: XYZ }),
  target: numbers('target', [0, 0, 0], [-12, 12], 'The point that the camera looks at.', { ...LENGTH, parts: XYZ }),
  up: numbers('up', [0, 1, 0], [-1, 1], 'Roughly which way is up. Tilting it rolls the picture; its length does not matter.', { parts: XYZ }),
  yaw: numbers('yaw', 0, [-180, 180], 'Turns the camera to its left, about the world’s up.', ANGLE),
  pitch: numbers('pitch', 0, [-90, 90], 'Tilts the camera up, about its own x.', ANGLE),
  roll: numbers('roll', 0, [-180, 180], 'Turns the camera about its line of sight.', ANGLE),
  distance: numbers('distance', 8, [0.5, 50], 'From the eye to the target.', DISTANCE),

  lens: choice('state lens by', 'fovy', LENS_FORMS, 'Several ways to state one lens. Switching keeps the camera.'),
  fovy: numbers('fovy', 50, [1, 179], 'The vertical field of view. Wider shows more, and everything smaller.', ANGLE),
  fovx: numbers('fovx', 70, [1, 179], 'The horizontal field of view, as Unreal states it.', ANGLE),
  height: numbers('height', 6, [0.5, 50], 'How much of the world fits from the bottom of the picture to the top.', DISTANCE),
  aspect: numbers('aspect', 1.5, [0.25, 4], 'The picture’s width over its height.', { logarithmic: true }),
  left: numbers('left', -1.5, [-8, 8], `The left ${EDGE}`, LENGTH),
  right: numbers('right', 1.5, [-8, 8], `The right ${EDGE}`, LENGTH),
  bottom: numbers('bottom', -1, [-8, 8], `The bottom ${EDGE}`, LENGTH),
  top: numbers('top', 1, [-8, 8], `The top ${EDGE}`, LENGTH),
  angles: numbers('angle', [35, 35, 25, 25], [-30, 85], 'From the line of sight out to one side, as headsets give it. OpenXR’s left and down are the negatives of these.', { ...ANGLE, parts: ['left', 'right', 'down', 'up'] }),
  focal: numbers('focal', 50, [8, 400], 'The focal length in mm. Longer is narrower.', { unit: 'mm', logarithmic: true }),
  sensor: numbers('sensor', [36, 24], [4, 70], 'The sensor’s size in mm.', { unit: 'mm', parts: XY }),
  shift: numbers('shift', [0, 0], [-20, 20], 'Slides the window by mm on the sensor, like a shift lens.', { unit: 'mm', parts: XY }),
  fx: numbers('fx', 1000, [100, 10000], 'The focal length in pixel widths.', { ...PIXELS, logarithmic: true }),
  fy: numbers('fy', 1000, [100, 10000], 'The focal length in pixel heights.', { ...PIXELS, logarithmic: true }),
  cx: numbers('cx', 539.5, [0, 2000], 'Where the line of sight meets the image, in pixels from the left.', PIXELS),
  cy: numbers('cy', 359.5, [0, 2000], 'Where the line of sight meets the image, in pixels from the top.', PIXELS),
  image: numbers('image', [1080, 720], [100, 4000], 'The image’s size in pixels.', { ...PIXELS, parts: ['W', 'H'] }),
  centres: choice('first pixel', 'whole', { whole: 'at 0 (OpenCV)', half: 'at 0.5 (COLMAP)' }, 'Where the top left pixel’s centre is. Switching restates cx and cy.'),
  near: numbers('near', 2, [0.01, 100], 'Anything closer than this is cut away.', DISTANCE),
  far: numbers('far', 12, [1, 1000], 'Anything further than this is cut away.', { ...DISTANCE, mayBeInfinite: true }),
  shear: numbers('shear', [0, 0], [-1, 1], 'Slides the window, per unit of distance, without turning the camera.', { parts: XY }),
  alpha: numbers('α', 45, [15, 90], 'The angle between the projectors and the picture plane. A receding edge is drawn cot α long.', ANGLE),
  phi: numbers('φ', 45, [-180, 180], 'The direction in which receding edges are drawn.', ANGLE),
  offset: numbers('offset', [0, 0], [-8, 8], 'Moves the window’s centre off the target.', { ...LENGTH, parts: XY }),

  world: choice('world', 'usual', { usual: 'y up', unity: 'y up, x negated', blender: 'z up', unreal: 'z up, in cm' }, 'The scene is carried there as a glTF model would be, and the camera with it.'),
  handedness: choice('handedness', 'right', { right: 'right-handed', left: 'left-handed' }, 'With the usual axes, a right-handed eye looks along −z and a left-handed one along +z. The numbers stay, so the world is mirrored.'),
  depth: choice('depth range', '-1..1', { '-1..1': '−1 to 1', '0..1': '0 to 1' }, 'The range of NDC depth. The picture stays the same.'),
  reversedZ: flag('reversed depth', false, 'Puts near at the high end of the depth range. The picture stays the same.', { key: 'reversed' }),
  yDown: flag('y down', false, 'NDC’s y runs down the picture. The viewport does too, so the picture stays the same.', { key: 'ydown' }),
  eyeFlips: choice('eye axes', 'usual', { usual: 'as usual', 'flip-z': 'z negated (Unity)', 'flip-yz': 'y, z negated (OpenCV)' }, 'Negates eye space’s axes in both matrices, which cancels in their product.', { key: 'axes' }),
};

// biome-ignore format: one setting a line
const TYPED_FIELDS: FieldsFor<Settings> = {
  ...CAMERA_FIELDS,
  engine: choice('engine', 'opengl', Object.keys(ENGINES), 'Restates the camera as a graphics API or an engine has it. The picture stays, except that left-handed Direct3D mirrors it.'),
  vectors: choice('print for', 'column', { column: 'column vectors', row: 'row vectors' }, 'Row vectors print the transpose. The 16 numbers in memory stay the same.'),
  scene: choice('scene', 'colonnade', SCENES, 'What the camera looks at.'),
  dim: flag('dim outside', true, 'In World, greys out whatever the frustum clips.'),
  cap: flag('picture on near', true, 'In World, shows the camera’s picture on its near plane.'),
  grid: flag('grid and axes', true, 'In World, shows the ground grid and the world’s axes.'),
  difference: flag('Difference', false, 'Shows the pixels where the two pictures differ.'),
  observer: numbers('observer', [94, 18], [-180, 180], '', { ...ANGLE, parts: ['azimuth', 'elevation'], passive: true }),
  home: numbers('home', [94, 18], [-180, 180], '', { ...ANGLE, parts: ['azimuth', 'elevation'], passive: true }),
  zoom: numbers('zoom', 1, [1e-4, 1e5], '', { bounded: true, passive: true }),
  pan: numbers('pan', [0, 0, 0], [-1e9, 1e9], '', { parts: XYZ, bounded: true, passive: true }),
  enlarged: { ...text('', '', 40), passive: true },
  views: choice('Show', 'auto', ['auto', 'world', 'diagrams', 'both'], '', { passive: true }),
  turned: flag('Compare with turning', false, 'Turns the camera by the same angle instead. Shear only slides the picture; a turn also changes its perspective.'),
  point: numbers('point', [3, 2.34, 0], [-12, 12], '', { parts: XYZ }),
  workspace: choice('workspace', 'explore', WORKSPACE_NAMES, '', { key: 'in', passive: true }),

  code: flag('Code', false, '', { passive: true }),
  js: text('', '', 3000),
  compressedJs: { ...text('', '', 81000), key: 'jsz' },
  glsl: text('', '', 3000),
  compressedGlsl: { ...text('', '', 81000), key: 'glslz' },
  blank: text('', '', 80),
  formulas: flag('', false, ''),
  own: text('', '1/(aspect*tan(fovy/2));0;0;0;0;1/tan(fovy/2);0;0;0;0;-(f+n)/(f-n);-2*f*n/(f-n);0;0;-1;0', 4100),

  embed: flag('embed', false, '', { passive: true }),
  present: flag('present', false, '', { passive: true }),
  panes: { ...text('views', '', 200), passive: true },
  controls: { ...text('controls', '', 400), passive: true },
  cameras: { ...text('saved cameras', '', 20_000), passive: true },
  slide: text('', '', 20_000),

  pipelineTopic: choice('Topic', 'steps', { steps: 'Steps', depth: 'Depth terms', probe: 'Probe', course: 'Your course', flat: 'Flat projections' }, '', { key: 'topic', passive: true }),
  stage: numbers('stage', 1, [0, 6], '', { bounded: true, passive: true }),
  modelPosition: numbers('move', [-0.6, 0, -0.4], [-6, 6], 'Where the letter F stands.', { parts: XYZ, key: 'move' }),
  modelTurn: numbers('turn', [0, 15, 0], [-180, 180], 'Turns the letter F about z, then x, then y.', { ...ANGLE, parts: XYZ, key: 'turn' }),
  modelScale: numbers('scale', [2, 2, 2], [0.01, 100], 'Stretches the letter F along its own axes.', { parts: XYZ, key: 'scale', logarithmic: true, bounded: true }),
  probe: numbers('probe', [0.36, 1, 0.1], [-12, 12], 'The point to follow through the pipeline.', { ...LENGTH, parts: XYZ }),
  probeSpace: choice('given in', 'model', ['model', 'world'], '', { key: 'probein' }),
  ray: flag('ray', false, ''),
  windowHeight: numbers('height', 600, [1, 16384], 'The window’s height in pixels. Its width follows from the aspect.', { key: 'pixels', logarithmic: true, bounded: true }),
  pixelCentres: choice('centres', 'half', { half: 'at halves', whole: 'at whole numbers' }, 'The window runs from 0 to W with pixel centres at halves, or from −0.5 to W − 0.5.', { key: 'pixelcentres' }),
  windowY: choice('y runs', 'up', ['up', 'down'], 'OpenGL counts pixel rows from the bottom; images and most other APIs from the top.', { key: 'windowy' }),
  notation: choice('Notation', 'opengl', ['opengl', 'signed', 'forward', 'direct3d']),
  flat: choice('Flat projection', 'origin', ['origin', 'behind', 'orthographic']),
  flatDistance: numbers('d', 5, [0.5, 200], 'The distance between the centre and the plane.', { ...DISTANCE, key: 'd', positive: true }),
  squash: numbers('squash', 1, [0, 1], 'Slides the scene from where it stands onto the plane.', { bounded: true }),

  depthTopic: choice('Topic', 'gaps', { gaps: 'Smallest gap', curve: 'Stored depth', advice: 'Advice', origin: 'Far from the origin' }, '', { key: 'depthtopic', passive: true }),
  depthPicture: choice('Picture', 'pairs', { pairs: 'pairs', raw: 'raw depth', linear: 'linearised' }, '', { key: 'show' }),
  bufferA: choice('A', '16-bit', BUFFERS, 'The left picture’s depth buffer.', { key: 'a' }),
  bufferB: choice('B', 'float-reversed', BUFFERS, 'The right picture’s depth buffer.', { key: 'b' }),
  infiniteA: flag('far ∞', false, INFINITE, { key: 'ainf' }),
  infiniteB: flag('far ∞', false, INFINITE, { key: 'binf' }),
  gap: numbers('gap', 0.0001, [1e-6, 10], 'How far apart the two surfaces of each pair are.', { ...DISTANCE, positive: true }),
  depthDistance: numbers('distance', 10, [0.1, 10000], 'Where the gap must hold.', { ...DISTANCE, key: 'at', positive: true }),
  pin: numbers('pin', [0, 0], [0, 1], '', { parts: ['near', 'far'], mayBeInfinite: true }),
  allBuffers: flag('all six', false, '', { key: 'all' }),
  originDistance: numbers('units out', 1e6, [1, 1e7], 'How far the scene and the camera are moved from the origin, together.', { key: 'out', logarithmic: true, positive: true }),
  cameraRelative: flag('camera-relative', false, 'Subtracts the eye’s position in doubles, before anything reaches the GPU.', { key: 'relative' }),

  inspectTopic: choice('Topic', 'paste', { paste: 'Paste', compare: 'Compare', break: 'Break it', own: 'Write your own' }, '', { key: 'inspecttopic', passive: true }),
  paste: text('Your matrix', '', 3000),
  compressedPaste: { ...text('', '', 81000), key: 'pastez' },
  symptom: text('', '', 80),
  windowSize: { ...text('', '', 80), key: 'window' },
  api: text('', '', 80),
  object: text('', '', 80),
  assumed: { ...text('', '', 4100), key: 'assume' },
  sliders: flag('', false, '', { passive: true }),
  versus: text('Compare with', '', 3000),
  mistake: text('mistake', 'degrees-as-radians', 40),

  lesson: text('lesson', '', 40),
  lessonValues: { ...text('lesson’s controls', '', 400), key: 'set' },
};

export const FIELDS: Record<SettingKey, Field> = TYPED_FIELDS;
export const SETTING_KEYS = Object.keys(FIELDS) as SettingKey[];
export const CAMERA_KEYS = Object.keys(CAMERA_FIELDS) as CameraKey[];
/** The user's code. Reset and Back leave it alone. */
export const CODE_KEYS: SettingKey[] = ['js', 'compressedJs', 'glsl', 'compressedGlsl', 'formulas', 'own'];
export const DEFAULTS = Object.fromEntries(
  SETTING_KEYS.map((key) => [key, FIELDS[key].initial]),
) as unknown as Settings;

/** What an address with no keys opens on. The defaults cannot change, so these are written in the link like any other values. */
export const FIRST_VISIT: Settings = {
  ...DEFAULTS,
  eye: [1.5, 2, 8],
  target: [0, 1, 0],
  fovy: 30,
  near: 3,
  far: 12,
  point: [1, 2, -0.5],
  observer: [60, 20],
  home: [60, 20],
};

const FORM_KEYS = new Set<string>(
  [...Object.values(POSE_FORMS), ...Object.values(LENS_FORMS)].flatMap(({ keys }) => keys),
);

/** False for a number that belongs to a pose form or lens other than the chosen ones. */
export const isInUse = (key: SettingKey, settings: Pick<Settings, 'poseForm' | 'lens'>): boolean =>
  !FORM_KEYS.has(key) ||
  POSE_FORMS[settings.poseForm].keys.includes(key as CameraKey) ||
  LENS_FORMS[settings.lens].keys.includes(key as CameraKey);

export function isSame(a: unknown, b: unknown): boolean {
  return (
    a === b ||
    (Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((value, index) => value === b[index]))
  );
}

export function pick<Key extends SettingKey>(settings: Settings, keys: readonly Key[]): Pick<Settings, Key> {
  return Object.fromEntries(keys.map((key) => [key, settings[key]])) as Pick<Settings, Key>;
}
