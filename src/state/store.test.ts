import { expect, test } from 'vitest';
import { Store } from './store.ts';

test('a gesture of many steps is one undo', () => {
  const store = new Store();
  for (const fovy of [51, 52, 53]) store.change({ fovy });
  store.commit();
  store.apply({ near: 1 });
  store.undo();
  expect(store.settings.value).toMatchObject({ fovy: 53, near: 2 });
  store.undo();
  expect([store.settings.value.fovy, store.canUndo.value]).toEqual([50, false]);
  store.redo();
  store.apply({ far: 30 });
  expect([store.settings.value.fovy, store.canRedo.value]).toEqual([53, false]);
});

test('a refused value waits, blocks nothing else, and applies once it is possible', () => {
  const store = new Store();
  store.apply({ near: 20 });
  store.apply({ fovy: 30 });
  expect(store.settings.value).toMatchObject({ near: 2, fovy: 30 });
  expect([store.asked.value.near, store.refusals.value.length]).toEqual([20, 1]);
  store.apply({ far: 50 });
  expect(store.settings.value).toMatchObject({ near: 20, far: 50 });
  expect(store.refusals.value).toEqual([]);
});

test('undo first takes back a refused value, and never moves the observer', () => {
  const store = new Store();
  store.apply({ fovy: 30 });
  store.apply({ observer: [10, 10] });
  store.apply({ near: 0 });
  store.undo();
  expect(store.asked.value).toMatchObject({ near: 2, fovy: 30 });
  store.undo();
  expect(store.settings.value).toMatchObject({ fovy: 50, observer: [10, 10] });
});

test('the camera is not rebuilt when only the observer moves', () => {
  const store = new Store();
  const before = store.camera.value;
  store.change({ observer: [1, 2] });
  expect(store.camera.value).toBe(before);
});

test('a reset of some settings leaves the rest alone', () => {
  const store = new Store();
  store.apply({ fovy: 30, workspace: 'lessons', lesson: 'dolly', lessonValues: 'fovy:5' });
  store.reset(['lessonValues']);
  expect(store.settings.value).toMatchObject({ fovy: 30, lesson: 'dolly', lessonValues: '' });
});

test('undoing a detour leads back, redoing it leads there again, and Reset keeps the saved cameras', () => {
  const store = new Store();
  store.amend({ cameras: 'Wide/fovy:90' });
  store.detour({ workspace: 'inspect', paste: '1 2 3' });
  store.undo();
  expect(store.settings.value).toMatchObject({ workspace: 'explore', paste: '' });
  store.redo();
  store.reset();
  expect(store.settings.value).toMatchObject({ workspace: 'inspect', cameras: 'Wide/fovy:90' });
});

test('undo never takes a saved camera away, and another tab starts with World framed', () => {
  const store = new Store();
  store.apply({ fovy: 30 });
  store.amend({ cameras: 'Narrow/fovy:30', slide: 'Narrow', zoom: 2 });
  store.undo();
  expect(store.settings.value).toMatchObject({ fovy: 50, cameras: 'Narrow/fovy:30', slide: '', zoom: 2 });
  store.redo();
  store.apply({ workspace: 'depth' });
  expect(store.settings.value).toMatchObject({ slide: 'Narrow', zoom: 1 });
});
