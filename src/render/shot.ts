import type { CameraMatrices } from '../camera/camera.ts';
import type { Mat4 } from '../math/matrix.ts';
import type { Vec3, Vec4 } from '../math/vector.ts';
import type { Color, Scene } from '../scene/scene.ts';

/** A line with round ends, or a dot if its ends are one point. Widths are in CSS pixels. */
export interface Stroke {
  from: Vec3;
  to: Vec3;
  color: Color;
  width: number;
  opacity?: number;
  /** The opacity at `to`, for a line that fades. */
  endOpacity?: number;
  dash?: number;
}

/** A flat quadrilateral, with corners anticlockwise from its picture's bottom left. */
export interface Quad {
  corners: Vec3[];
  color: Color;
  opacity: number;
  /** The id of an earlier view, whose picture it shows. */
  picture?: string;
  /** Another view of the same size, for `blend`. */
  second?: string;
  /** Paints the pixels that differ in `color`, or shows the two in red and cyan. */
  blend?: 'difference' | 'anaglyph';
}

/** What one camera sees. A view is redrawn only when something in its shot has changed. */
export interface Shot extends CameraMatrices {
  background: Color;
  /** Leaves the background transparent. Colours are then multiplied by their opacity. */
  isClear?: boolean;
  /** Scales the scene's light. */
  exposure: number;
  scene?: Scene;
  /** Added to the scene's positions on the GPU, in float32. */
  sceneOffset?: Vec3;

  /** GLSL that defines `ownClip`, which then places the scene's vertices. See `own-shader.ts`. */
  ownShader?: string;

  /** Six planes, outside which the scene is dimmed. */
  planes?: Vec4[];
  /** Carries the scene into another space. It needs `planes`. */
  morph?: {
    morphedFromWorld: Mat4;
    /** How far outside the planes the scene is still drawn: beside them, before near, and beyond far. */
    reach: Vec3;
    /** Also draws the scene where it stood, dimmed and behind. */
    hasGhost?: boolean;
  };
  quads?: Quad[];
  /** Drawn behind the scene and hidden by it. */
  guides?: Stroke[];
  /** Drawn over the scene, and faintly where it hides them. */
  strokes?: Stroke[];
  /** Drawn over everything. */
  overlays?: Stroke[];
}
