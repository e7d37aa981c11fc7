import { describe, expect, it } from 'vitest';
import { createVector, distance } from '../../shared/maths/vector.ts';
import { TICK_MS } from '../../shared/simulation/time.ts';
import { createRandom, editOf } from '../support/land.ts';
import { motionAt, startClient } from '../support/stage.ts';

describe('the tool in hand', () => {
  it('is previewed where one looks, within reach', async () => {
    const { controls, scene, run } = startClient();
    Object.assign(controls, { yaw: 90, pitch: -45, radius: 3 });
    await run(1);
    expect(distance(scene.brush.centre, createVector(1.55, 0, 0))).toBeLessThan(0.01);
    expect(scene.brush.radius).toBe(3);
    controls.pitch = -2;
    await run(1);
    expect(scene.brush.radius).toBe(0);
  });

  it('shows the outcome of a dig or a build, unless the lump would hide everything', async () => {
    const { controls, scene, run } = startClient();
    const outcomeOf = async (changes: Partial<typeof controls>) => {
      Object.assign(controls, changes);
      await run(1);
      return scene.brush.outcome?.tool;
    };
    expect(await outcomeOf({ pitch: -15, radius: 2 })).toBe('dig');
    expect(await outcomeOf({ tool: 'smooth' })).toBeUndefined();
    expect(await outcomeOf({ tool: 'build' })).toBe('build');
    expect(await outcomeOf({ pitch: -80 })).toBeUndefined();
  });

  it('makes one dab for a click, which shows in the next frame, all its blocks together', async () => {
    const { controls, sent, shown, run } = startClient();
    await run(5);
    Object.assign(controls, { pitch: -60, toolPressed: true });
    shown.length = 0;
    const clicked = await run(1);
    await run(60);
    expect(sent).toHaveLength(1);
    expect(shown.map(({ frame }) => frame)).toEqual([clicked + 1]);
    expect(shown[0].result.meshes.length).toBeGreaterThanOrEqual(4);
  });

  it('makes one stroke while held, and stops building short of the builder’s face', async () => {
    const { controls, sent, probe, eye, run } = startClient();
    Object.assign(controls, { tool: 'build', pitch: -5, toolPressed: true, toolHeld: true });
    await run(300);
    expect(sent.length).toBeGreaterThan(4);
    expect(sent.filter((command) => command.type === 'edit' && command.startsStroke)).toHaveLength(
      1,
    );
    expect(probe.densityAt(eye.x, eye.y, eye.z)).toBeGreaterThan(1);
  });
});

describe('the third-person camera', () => {
  it('swings out in the open, and stays out of the rock in a tunnel whichever way one looks', async () => {
    const tunnel = Array.from({ length: 12 }, (_, i) =>
      editOf(i + 1, 'dig', createVector(i - 6, -10, 0), 1.5),
    );
    const { controls, scene, me, eye, probe, run } = startClient(tunnel);
    controls.thirdPerson = true;
    await run(90);
    expect(distance(scene.camera.position, eye)).toBeGreaterThan(4);

    const random = createRandom(1);
    me.y = -11.4;
    await run(400, () => {
      const { x, y, z } = scene.camera.position;
      expect(probe.clearanceAt(x, y, z)).toBeGreaterThan(0.2);
      Object.assign(controls, { yaw: random() * 360, pitch: random() * 178 - 89 });
    });
  });
});

it('a cutaway backs into the rock, cuts through the player, and aims at what is left', async () => {
  const { controls, scene, me, eye, run } = startClient([
    editOf(1, 'dig', createVector(0, -30, 0), 3),
  ]);
  me.y = -32;
  controls.cutaway = true;
  await run(200);
  expect(scene.isBuried).toBe(true);
  expect(scene.cutMetres).toBeGreaterThan(5);
  expect(Math.abs(scene.cutMetres - distance(scene.camera.position, eye))).toBeLessThan(1.5);
  expect(scene.brush.radius).toBeGreaterThan(0);
  expect(scene.brush.centre.z).toBeLessThan(-2);
  controls.cutaway = false;
  await run(1);
  expect(scene).toMatchObject({ cutMetres: 0, isBuried: false });
});

describe('others', () => {
  it('move evenly between updates that arrive unevenly, and go when they leave', async () => {
    const { tracks, entities, components, scene, run } = startClient();
    const random = createRandom(3);
    const packets = Array.from({ length: 100 }, (_, i) => ({
      tick: i * 2,
      moved: [motionAt(2, 3 + i / 3)],
      gone: [],
      arrivesMs: i * 2 * TICK_MS + 45 + random() * 60,
    }));
    const speeds: number[] = [];
    await run(360, (nowMs) => {
      while (packets[0].arrivesMs <= nowMs) tracks.receive(packets.splice(0, 1)[0], nowMs);
      if (nowMs > 1000) speeds.push(components.Velocity.x[entities.find(2) ?? -1]);
    });
    expect(Math.max(...speeds.map((speed) => Math.abs(speed - 5)))).toBeLessThan(0.75);
    expect(scene.figures).toHaveLength(1);

    tracks.receive({ tick: 182, moved: [], gone: [2] }, 6100);
    await run(1);
    expect([entities.find(2), scene.figures.length]).toEqual([undefined, 0]);
  });
});
