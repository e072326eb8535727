import { amesWarp, pinhole, poseAt } from '../../../camera/rigs.ts';
import { multiply, transformPoint } from '../../../math/matrix.ts';
import { short } from '../../../math/number-text.ts';
import { radians, range } from '../../../math/scalar.ts';
import { add, distance, type Vec3 } from '../../../math/vector.ts';
import type { Stroke } from '../../../render/shot.ts';
import { floor } from '../../../scene/built-in.ts';
import { cornersOf, type Instance, type Mesh, place, sceneOf } from '../../../scene/scene.ts';
import { CONE, CUBE, SPHERE } from '../../../scene/shapes.ts';
import { joinMarks } from '../../../viewer/marks.ts';
import { defineLesson, slider, swing } from '../lesson.ts';
import { namedFrustum, partOf, pictureOf } from '../props.ts';

const PEEPHOLE: Vec3 = [0, 1.4, 4];
const HEIGHT = 2.8;
const TRUE_CORNERS = cornersOf({ min: [-2, 0, -2], max: [2, HEIGHT, 1] });
const WALLS = [
  place([0, 0, -2.03], [4, HEIGHT, 0.06], 0xf8f1e3),
  ...[-1, 1].flatMap((side) => [
    place([2.03 * side, 0, -0.5], [0.06, HEIGHT, 3], 0xd6c8b0),
    place([0.62 * side, 1.1, -1.98], [0.8, 1.1, 0.04], 0x7fb2dd),
    place([1.98 * side, 1.1, -0.6], [0.04, 1.1, 1], 0x7fb2dd),
  ]),
];
const FLOOR = floor(-2, 2, -2, 1);

/** Shading would give the room away, so all of it faces +x, the one direction that the warp leaves alone. */
const painted = (mesh: Mesh): Mesh => ({ ...mesh, normals: mesh.normals.map((_, index) => Number(index % 3 === 0)) });
const [PANEL, TILES] = [CUBE, FLOOR.mesh].map(painted);

export const AMES = defineLesson<{ skew: number; x: number }>({
  title: 'Ames room',
  summary: 'A picture does not fix a shape.',
  text: 'Slide any point along its line to the eye, and the picture does not change. This room’s corners have been slid so, which leaves it crooked but looking square from the peephole. The two figures are the same size; one is much further away.',
  tryThis: 'Change the skew and see that only the figures change. Then step aside from the peephole.',
  controls: {
    skew: slider('skew', 0.18, [-0.25, 0.25], 'At 0 the room is truly square.'),
    x: slider('step aside', 0, [-2, 2], 'Moves the eye away from the peephole.'),
  },
  side: [8, 56],
  motion: { seconds: 8, at: (phase) => ({ skew: swing(phase, 0.2, -0.2) }) },
  build({ skew, x }, palette) {
    const warp = amesWarp(PEEPHOLE, skew);
    const warped = (instances: Instance[]): Instance[] =>
      instances.map((each) => ({ ...each, worldFromModel: multiply(warp, each.worldFromModel) }));
    const feet = [-1.5, 1.5].map((across) => transformPoint(warp, [across, 0, -1.4]));
    const colors = [0xee7b51, 0x35b8a6];
    const figures = [
      partOf(CONE, ...feet.map((foot, index) => place(foot, [0.62, 1.35, 0.62], colors[index]))),
      partOf(SPHERE, ...feet.map((foot, index) => place(add(foot, [0, 1.35, 0]), 0.42, colors[index]))),
    ];
    const scene = {
      ...sceneOf([partOf(PANEL, ...warped(WALLS)), partOf(TILES, ...warped(FLOOR.instances)), ...figures]),
      isShadowless: true,
    };
    const camera = pinhole(poseAt(add(PEEPHOLE, [x, 0, 0]), [0, 1.4, -2]), {
      fovyRadians: radians(40),
      aspect: 1.5,
      near: 0.5,
      far: 16,
    });
    const dashed = { color: palette.ink, width: 1.25, dash: 5 };
    const trueRoom: Stroke[] = range(8).flatMap((corner) =>
      [1, 2, 4].flatMap((bit) =>
        corner & bit ? [] : [{ from: TRUE_CORNERS[corner], to: TRUE_CORNERS[corner | bit], ...dashed }],
      ),
    );
    const sightLines = TRUE_CORNERS.slice(0, 4).flatMap((corner) =>
      [corner, transformPoint(warp, corner)].map((to) => ({ from: PEEPHOLE, to, color: palette.probe, width: 1.25 })),
    );
    const [left, right] = feet.map((foot) => short(distance(foot, PEEPHOLE), 2));
    return {
      scene,
      camera,
      pictures: [pictureOf('room', x ? 'From beside the peephole' : 'From the peephole', camera, palette, { scene })],
      marks: joinMarks(namedFrustum(camera, palette, 'accent', 'eye', { reach: 3 }), {
        strokes: [...trueRoom, ...sightLines],
        labels: [{ text: 'the room you think you see', at: [2, HEIGHT, -2], color: 'ink', offset: [20, -14] }],
      }),
      subject: [
        [0, 1.4, 4.5],
        [-3.4, 0, -6],
        [3, 3.6, -6],
        [-3.4, 3.6, -6],
      ],
      reading: `The figures are ${left} and ${right} from the peephole.`,
    };
  },
});
