import { JSON_MATRICES, LATEX } from './documents.ts';
import { BABYLON } from './engines/babylon.ts';
import { BEVY } from './engines/bevy.ts';
import { BLENDER } from './engines/blender.ts';
import { GODOT } from './engines/godot.ts';
import { UNITY } from './engines/unity.ts';
import { UNREAL } from './engines/unreal.ts';
import type { Exporter } from './exporter.ts';
import { GLTF } from './gltf.ts';
import { GL_MATRIX, THREE, WGPU_MATRIX } from './javascript.ts';
import { DIRECTX, GLM } from './native.ts';
import { OPENCV } from './opencv.ts';
import { GLSL, WGSL } from './shaders.ts';

export const EXPORTER_GROUPS: Record<string, Exporter[]> = {
  Libraries: [GL_MATRIX, WGPU_MATRIX, GLM, DIRECTX, GLSL, WGSL, OPENCV],
  Engines: [THREE, BABYLON, BLENDER, UNITY, UNREAL, GODOT, BEVY],
  Files: [JSON_MATRICES, LATEX, GLTF],
};

/** By key of `ENGINES`, for those whose language is not that of the exporter with their own key. */
const LANGUAGES: Record<string, Exporter> = {
  opengl: GL_MATRIX,
  'three-webgpu': THREE,
  webgpu: WGPU_MATRIX,
  vulkan: GLM,
  'directx-lh': DIRECTX,
  'directx-rh': DIRECTX,
  'babylon-webgpu': BABYLON,
  'godot-shader': GODOT,
};

/** The exporter that writes an engine's own language. */
export const exporterFor = (engine = ''): Exporter =>
  LANGUAGES[engine] ?? EXPORTERS.find(({ key }) => key === engine) ?? GL_MATRIX;

export const EXPORTERS: Exporter[] = Object.values(EXPORTER_GROUPS).flat();
