import { expect, it } from 'vitest';
import { Stillness } from '../../client/game/stillness.ts';
import { createVector } from '../../shared/maths/vector.ts';
import { createScene, type Scene } from '../../shared/view/scene.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { instanceOf, objectOf } from '../support/voxels.ts';

it('a still picture is drawn again when a standing or a moving object changes, and only then', () => {
  const cube = objectOf(createSolid([1, 1, 1], () => 1));
  const [one, other] = [0, 0].map(() => instanceOf(cube, createVector()));
  const [stillness, scene, group] = [new Stillness(), createScene(), [one]];
  const needAfter = (change: Partial<Scene>) => stillness.judge(Object.assign(scene, change), 0, 0);
  needAfter({ standingObjects: [group], objects: [one] });
  expect(needAfter({ standingObjects: [group], objects: [{ ...one }] })).toBe('none');
  expect(needAfter({ standingObjects: [[other]] })).toBe('moving');
  expect(needAfter({ objects: [other] })).toBe('moving');
  expect(needAfter({ objects: [{ ...other, position: createVector(0, 0.1, 0) }] })).toBe('moving');
});

it('a refined picture that was short of something is drawn again, but not for ever', () => {
  const [stillness, scene] = [new Stillness(), createScene()];
  const needs = [0, 1, 2, 3, 4, 5].map((seconds) => {
    const need = stillness.judge(scene, 0, seconds * 1000);
    if (need === 'refine') stillness.retry();
    return need;
  });
  expect(needs).toEqual(['moving', 'refine', 'refine', 'refine', 'refine', 'none']);
});
