import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySettings, check } from '../../tests/support/cameras.ts';
import { buildCamera } from '../camera/camera.ts';
import { readLink, writeLink } from './link.ts';
import { readSavedCameras, slideOf, writeSavedCameras } from './saved-cameras.ts';
import { DEFAULTS, FIRST_VISIT } from './schema.ts';

test('saved cameras survive a link exactly, in order, under any name', () => {
  const anyName = fc.oneof(
    fc.string({ unit: 'grapheme', minLength: 1 }),
    fc.constantFrom('a/b;c', '%2F 100%', 'x&y=z:1', '<b>'),
  );
  check(
    fc.property(
      fc.uniqueArray(fc.record({ name: anyName, settings: anySettings() }), {
        maxLength: 3,
        selector: ({ name }) => name,
      }),
      (cameras) => {
        const link = writeLink({ ...DEFAULTS, cameras: writeSavedCameras(cameras) });
        const read = readSavedCameras(readLink(link).settings.cameras);
        const summary = ({ name, settings }) => [name, buildCamera(settings).clipFromWorld];
        expect([read.complaints, read.cameras.map(summary)]).toEqual([[], cameras.map(summary)]);
      },
    ),
    100,
  );
});

test('a bad value in one is named, and the rest is kept', () => {
  const { cameras, complaints } = readSavedCameras('Wide/fovy:200/near:1;Close/eye:1,1,1');
  expect(cameras).toMatchObject([{ settings: { fovy: 50, near: 1 } }, { settings: { eye: [1, 1, 1] } }]);
  expect(complaints).toEqual([expect.stringMatching(/“Wide”.*fovy is 200°/)]);
});

test('a link keeps the released observer, and only a bare address gets the first visit’s', () => {
  expect([readLink('#v=1').settings.observer, readLink('#fovy=40').settings.observer]).toEqual([
    [94, 18],
    [94, 18],
  ]);
  expect(readLink(writeLink(readLink('').settings)).settings).toEqual(FIRST_VISIT);
});

const again = (cameras) =>
  readSavedCameras(readLink(writeLink({ ...DEFAULTS, cameras: writeSavedCameras(cameras) })).settings.cameras).cameras;

test('a slide holds all that is seen, and the user’s text only if it shows it', () => {
  const seen = {
    workspace: 'lessons',
    lesson: 'stereo',
    lessonValues: 'aim:toe,separation:1',
    panes: 'world,picture',
    controls: 'lesson',
    engine: 'vulkan',
    vectors: 'row',
    turned: true,
    zoom: 2.5,
    pan: [0.1, 0, -1],
    enlarged: 'world',
  };
  const paste = 'a / b; c: 100% & d=e';
  const [lesson, inspect, plain] = again(
    [seen, { workspace: 'inspect' }, {}].map((each, index) => ({
      name: `${index}`,
      settings: slideOf({ ...DEFAULTS, paste, present: true, ...each }),
    })),
  );
  expect(lesson.settings).toMatchObject(seen);
  expect(inspect.settings.paste).toBe(paste);
  expect(plain.settings).toMatchObject({ workspace: 'explore', vectors: 'column', turned: false, zoom: 1 });
  for (const key of ['paste', 'present', 'cameras']) expect(plain.settings).not.toHaveProperty(key);
});

test('a released saved camera sets only the camera and the observer, also after the list is written again', () => {
  const { cameras } = readSavedCameras('Wide/fovy:90/observer:10,20;Wide/near:1;Camera 2;');
  expect(cameras.map(({ name }) => name)).toEqual(['Wide', 'Wide 2', 'Camera 2']);
  expect(again(cameras)).toEqual(cameras);
  expect(cameras[0].settings).toMatchObject({ fovy: 90, near: 2, observer: [10, 20] });
  for (const key of ['workspace', 'panes', 'scene']) expect(cameras[0].settings).not.toHaveProperty(key);
});
