import { aspectOf, centreOf, fovyOf, heightOf, widthOf } from '../../camera/lens.ts';
import { objectRotation, TRANSFORMS } from '../../camera/transforms.ts';
import { toQuaternion } from '../../math/rotations.ts';
import type { EditorField, Exporter } from '../exporter.ts';
import { clean } from '../noise.ts';
import { float, lines, list, numberFields, parts } from '../printing.ts';
import { aspectNote, farNotes, finiteFar, sizeFor, within } from './limits.ts';

const vector = (values: readonly number[]): string => `Vec${values.length}::new(${list(values, float)})`;

export const BEVY: Exporter = {
  key: 'bevy',
  name: 'Bevy',
  fileName: 'camera.rs',
  world: 'usual',
  write(given, { image }) {
    const { camera, lost } = within(given, { name: 'Bevy', hasShear: true });
    const { lens, pose } = camera;
    const isParallel = lens.kind === 'parallel';
    // A sub-view as large as the whole is the same window, moved by pixels with y down.
    const { width, height } = sizeFor(lens, image);
    const [x, y] = centreOf(lens);
    const offset = [(x / widthOf(lens)) * width, (-y / heightOf(lens)) * height];
    const isSheared = offset.some(Boolean);
    const numbers = {
      ...(!isParallel && { fov: fovyOf(lens), aspect_ratio: aspectOf(lens) }),
      near: lens.near,
      far: finiteFar(lens),
    };
    const scaling = `Fixed { width: ${float(widthOf(lens))}, height: ${float(heightOf(lens))} }`;
    const rotation = toQuaternion(objectRotation(camera, TRANSFORMS.bevy)).map((part) => clean(part, 1));
    const kind = isParallel ? 'Orthographic' : 'Perspective';
    const components = lines(
      'Camera3d::default(),',
      `Transform::from_xyz(${list(pose.eye, float)})`,
      `    .with_rotation(Quat::from_xyzw(${list(rotation, float)})),`,
      `Projection::${kind}(${kind}Projection {`,
      ...Object.entries(numbers).map(([name, value]) => `    ${name}: ${float(value)},`),
      isParallel && `    scaling_mode: ScalingMode::${scaling},`,
      isParallel ? '    ..OrthographicProjection::default_3d()' : '    ..default()',
      '}),',
      ...(isSheared
        ? [
            'Camera {',
            '    sub_camera_view: Some(SubCameraView {',
            `        full_size: UVec2::new(${width}, ${height}),`,
            `        offset: ${vector(offset)},`,
            `        size: UVec2::new(${width}, ${height}),`,
            '    }),',
            '    ..default()',
            '},',
          ]
        : []),
    );
    const text = lines(
      '// Bevy 0.17',
      (isParallel || isSheared) && `use bevy::camera::${isParallel ? 'ScalingMode' : 'SubCameraView'};`,
      'use bevy::prelude::*;',
      '',
      'fn spawn_camera(mut commands: Commands) {',
      '    commands.spawn((',
      components.trimEnd().replace(/^/gm, '        '),
      '    ));',
      '}',
    );
    const fields: EditorField[] = [
      ['translation', parts(pose.eye)],
      ['rotation', parts(rotation)],
      ['Projection', kind],
      ...numberFields(numbers),
    ];
    if (isParallel) fields.push(['scaling_mode', scaling]);
    if (isSheared)
      fields.push(['full_size', parts([width, height])], ['offset', parts(offset)], ['size', parts([width, height])]);
    const notes = isParallel
      ? []
      : [aspectNote('Bevy', lens), 'Bevy’s far only leaves out whole objects. It cuts nothing.'];
    return { text, fields, notes, lost: [...lost, ...farNotes('Bevy', lens)] };
  },
};
