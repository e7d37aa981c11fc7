import { expect, it } from 'vitest';
import { Stillness } from '../../client/game/stillness.ts';
import { USUAL_DAY, hourAt } from '../../shared/light/day.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import { keepTime } from '../../systems/light/keep-time.ts';
import { measureDepth } from '../../systems/light/measure-depth.ts';
import { PLAIN, probeOf } from '../support/land.ts';
import { startClient } from '../support/stage.ts';

const client = startClient();
const { scene } = client;
const probe = probeOf({ ...PLAIN, recipe: { ...PLAIN.recipe, day: USUAL_DAY } });

function hourWith(changes: Partial<Presentation>) {
  keepTime({ ...client, probe, ...changes });
  return scene.hour;
}

it('the scene has the world’s hour, unless a director has its own or it is in the studio', () => {
  const director = { camera: scene.camera, isStudio: false, figures: [], update: () => undefined };
  expect(hourWith({ sharedSeconds: 400, director })).toBe(hourAt(400));
  expect(hourWith({ sharedSeconds: 400, director: { ...director, hour: 0 } })).toBe(0);
  scene.isStudio = true;
  expect(hourWith({ sharedSeconds: 800 })).toBe(15);
  scene.isStudio = false;
});

it('a software GPU is woken by the light four times a minute, and rests between', () => {
  const stillness = new Stillness();
  const needs = Array.from({ length: 600 }, (_, tenths) => {
    scene.seconds = tenths / 10;
    hourWith({ sharedSeconds: scene.seconds, isLively: false });
    return stillness.judge(scene, 0, tenths * 100);
  });
  expect(needs.filter((need) => need === 'moving')).toHaveLength(4);
});

it('reduced motion stills the grass, the waves and the clouds, and not the hour', () => {
  const clocksWith = (reducedMotion: boolean) => {
    scene.seconds = 7;
    hourWith({ sharedSeconds: 50, controls: { ...client.controls, reducedMotion } });
    return [scene.seconds, scene.windSeconds, scene.hour];
  };
  expect(clocksWith(false)).toEqual([7, 7, hourAt(50)]);
  expect(clocksWith(true)).toEqual([0, 0, hourAt(50)]);
});

it('the camera’s depth is measured from the untouched surface, and is none in a cutaway', () => {
  const depthAt = (y: number, cutMetres = 0) => {
    scene.camera.position.y = y;
    scene.cutMetres = cutMetres;
    measureDepth(client);
    return scene.depthMetres;
  };
  expect([depthAt(3), depthAt(-12), depthAt(-12, 5)]).toEqual([0, 12, 0]);
});
