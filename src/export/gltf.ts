import { isLeftHanded } from '../camera/coordinate-system.ts';
import { aspectOf, centreOf, fovyOf, heightOf, sectionAt, shearOf, widthOf } from '../camera/lens.ts';
import { tidy } from '../math/scalar.ts';
import { along, type Vec2 } from '../math/vector.ts';
import type { Exporter } from './exporter.ts';
import { clean, cleanVector } from './noise.ts';
import { compactJson } from './printing.ts';

/** What a glTF camera has no field for, kept in its `extras.frustumLab`. Other programs ignore it. */
export interface CameraExtras {
  version: 1;
  targetDistance: number;
  shear: Vec2;
  /** Of a parallel lens's window, on the target's plane. */
  offset: Vec2;
  /** How far the node stands behind the eye, since znear cannot be negative. */
  setBack: number;
}

export const GLTF: Exporter = {
  key: 'gltf',
  name: 'glTF',
  fileName: 'camera.gltf',
  world: 'library',
  write({ lens, pose, system }) {
    const isParallel = lens.kind === 'parallel';
    const setBack = Math.max(0, -lens.near);
    const [x, y] = shearOf(lens);
    const shear: Vec2 = [clean(x, 1), clean(y, 1)];
    const [across, upward] = isParallel ? centreOf(sectionAt(lens, pose.distance)) : [0, 0];
    const offset: Vec2 = [clean(across, widthOf(lens)), clean(upward, heightOf(lens))];
    const frustumLab: CameraExtras = { version: 1, targetDistance: pose.distance, shear, offset, setBack };
    const planes = { znear: lens.near + setBack, ...(lens.far < Infinity && { zfar: lens.far + setBack }) };
    const camera = isParallel
      ? { type: 'orthographic', orthographic: { xmag: widthOf(lens) / 2, ymag: heightOf(lens) / 2, ...planes } }
      : {
          type: 'perspective',
          perspective: {
            yfov: fovyOf(lens),
            aspectRatio: tidy(aspectOf(lens)),
            ...planes,
          },
        };
    // A window that is off the line of sight is the same as a camera moved sideways.
    const position = along(along(along(pose.eye, pose.w, setBack), pose.u, offset[0]), pose.v, offset[1]);
    const document = {
      asset: { version: '2.0', generator: 'Frustum Lab' },
      scene: 0,
      scenes: [{ nodes: [0] }],
      nodes: [
        {
          name: 'Camera',
          camera: 0,
          matrix: [...pose.u, 0, ...pose.v, 0, ...pose.w, 0, ...cleanVector(position, pose.distance), 1],
        },
      ],
      cameras: [{ name: 'Camera', ...camera, extras: { frustumLab } }],
    };
    const lost = [
      shear.some(Boolean) &&
        'A glTF camera has no shear. It is kept in “extras”, which other programs ignore: they show the view without it.',
      isLeftHanded(system) && 'glTF is right-handed. The numbers are kept, so other programs show the mirror image.',
    ];

    return { text: compactJson(document), notes: [], lost: lost.filter((note) => note !== false) };
  },
};
