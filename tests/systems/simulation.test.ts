import { beforeAll, describe, expect, it } from 'vitest';
import { readVector } from '../../shared/entities.ts';
import { createVector, distance } from '../../shared/maths/vector.ts';
import { BALL_LIFE_SECONDS, BALL_RADIUS, MAX_BALLS_PER_PLAYER } from '../../shared/physics/ball.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { unpackMotion } from '../../shared/protocol/motion.ts';
import { createSimulation, type Viewer } from '../../shared/simulation/simulation.ts';
import type { Change, TickInput } from '../../shared/simulation/tick-input.ts';
import { stepSimulation } from '../../systems/simulation-schedule.ts';
import { FAR, PLAIN, editOf, landWith } from '../support/land.ts';
import { joinAt, loadRegionsAround } from '../support/scenario.ts';
import { moveOf } from '../support/walker.ts';

beforeAll(loadPhysics);

function startWorld(land = PLAIN, ...players: number[]) {
  const simulation = createSimulation(land);
  const { entities, components } = simulation;
  const step = (ticks: number, changes: Change[] = [], moves: TickInput['moves'] = {}) => {
    for (let tick = 0; tick < ticks; tick++)
      stepSimulation(simulation, { changes: tick === 0 ? changes : [], moves });
  };
  step(
    1,
    players.flatMap((x, index) => [...loadRegionsAround(x, 0), joinAt(index + 1, x, 0, 0)]),
  );
  const placeOf = (eid: number) => readVector(createVector(), components.Position, eid);
  return {
    simulation,
    step,
    player: (id: number) => placeOf(entities.find(id) ?? -1),
    balls: () => entities.with(components.Ball).map(placeOf),
  };
}

const throwAt = (yaw: number, pitch: number, player = 1): Change => ({
  type: 'throw',
  player,
  yaw,
  pitch,
});

describe.each([0, FAR])('a ball, %i m from the origin,', (x) => {
  it('flies, bounces and comes to rest on the ground; falls when that is dug away; and rises when built over', () => {
    const { step, balls } = startWorld(PLAIN, x);
    step(15, [throwAt(90, 20)]);
    expect(balls()[0].y).toBeGreaterThan(3);
    step(600);
    const [rest] = balls();
    expect(rest.x - x).toBeGreaterThan(20);
    expect(rest.y).toBeCloseTo(BALL_RADIUS, 1);
    step(30);
    expect(balls()).toEqual([rest]);

    step(200, [{ type: 'addEdit', edit: editOf(1, 'dig', { ...rest, y: 0 }, 3) }]);
    expect(balls()[0].y).toBeCloseTo(BALL_RADIUS - 3, 0);
    step(60, [{ type: 'addEdit', edit: editOf(2, 'build', { ...rest, y: 0 }, 5) }]);
    expect(distance(balls()[0], { ...rest, y: 0 })).toBeGreaterThan(5);
    expect(balls()[0].y).toBeGreaterThan(0);
  });
});

describe('balls', () => {
  it('do not pass through the ground at any angle', () => {
    for (let pitch = -90; pitch <= 90; pitch += 15) {
      const { step, balls } = startWorld(PLAIN, 0);
      step(150, [throwAt(pitch * 3, pitch)]);
      expect(balls()[0].y).toBeGreaterThan(BALL_RADIUS - 0.1);
    }
  });

  it('float', () => {
    const { step, balls } = startWorld(landWith({ density: 'y' }, 'sea', 10), 0);
    step(300, [throwAt(0, 0)]);
    expect(Math.abs(balls()[0].y - 10)).toBeLessThan(BALL_RADIUS);
  });

  it('share an island when they come near, hit each other, and are apart again when they are far', () => {
    const { simulation, step, balls } = startWorld(PLAIN, -45, 45, FAR);
    step(1, [throwAt(90, 25, 1), throwAt(270, 25, 2), throwAt(0, 0, 3)]);
    expect(simulation.physics.islands.map((island) => island.ids.length)).toEqual([1, 1, 1]);
    step(400);
    expect(simulation.physics.islands.map((island) => island.ids.length)).toEqual([2, 1]);
    expect(balls()[0].x).toBeLessThan(balls()[1].x);
    step(400, [throwAt(270, 30, 1), { type: 'teleport', player: 2, to: createVector(0, 0, 0) }]);
    expect(simulation.physics.islands).toHaveLength(3);
  });

  it('are kicked along by a player who walks into them', () => {
    const { step, balls } = startWorld(PLAIN, 0);
    step(500, [throwAt(90, -70)]);
    const [rest] = balls();
    step(1, [{ type: 'teleport', player: 1, to: createVector(rest.x - 2, 0, rest.z) }]);
    step(30, [], { 1: [moveOf()] });
    expect(balls()[0].x).toBeGreaterThan(rest.x + 3);
  });

  it('are limited in number, and expire with their islands', () => {
    const { simulation, step, balls } = startWorld(PLAIN, 0);
    for (let i = 0; i < 10; i++) step(5, [throwAt(i * 30, 0)]);
    expect(balls()).toHaveLength(MAX_BALLS_PER_PLAYER);
    step(BALL_LIFE_SECONDS * 30);
    expect([balls(), simulation.physics.islands]).toEqual([[], []]);
  });
});

describe('a region that has not loaded', () => {
  it('holds a player still, so that they then stand on what was built there', () => {
    const { step, player } = startWorld();
    step(60, [joinAt(1, 64, 12, 64)], { 1: [moveOf({ forward: 0 })] });
    expect(player(1).y).toBe(12);
    step(
      60,
      [
        {
          type: 'loadRegion',
          region: { x: 0, z: 0 },
          edits: [editOf(1, 'build', createVector(64, 8, 64), 3)],
        },
      ],
      { 1: [moveOf({ forward: 0 })] },
    );
    expect(player(1).y).toBeCloseTo(11, 1);
  });

  it('has none of its edits in memory', () => {
    const { simulation, step } = startWorld();
    const edits = [
      editOf(1, 'dig', createVector(1, 0, 1), 2),
      editOf(2, 'dig', createVector(-1, 0, 1), 2),
    ];
    step(
      1,
      edits.map((edit) => ({ type: 'addEdit', edit })),
    );
    step(1, [{ type: 'unloadRegion', region: { x: 0, z: 0 } }]);
    expect(simulation.terrain.edits.all()).toEqual([edits[1]]);
  });
});

describe('replication', () => {
  function watch(world: ReturnType<typeof startWorld>, id: number, budget: number) {
    const viewer: Viewer = { budget, sentAt: new Map(), newcomers: [] };
    world.simulation.viewers.set(id, viewer);
    return (changes: Change[] = []) => {
      world.step(2, changes);
      return { bytes: viewer.packet?.length, ...unpackMotion(viewer.packet ?? new Uint8Array()) };
    };
  }

  it('sends only nearby entities, to the centimetre at any distance, and says when they leave', () => {
    const next = watch(startWorld(PLAIN, FAR, FAR + 300.33, FAR + 600, 0), 1, 900);
    expect(next().moved).toMatchObject([{ id: 2, x: expect.closeTo(FAR + 300.33, 1.8) as number }]);
    const packet = next([
      { type: 'teleport', player: 2, to: createVector() },
      { type: 'teleport', player: 3, to: createVector(FAR - 5, 0, 0) },
    ]);
    expect(packet).toMatchObject({ moved: [{ id: 3 }], gone: [2] });
    expect(next([{ type: 'leave', player: 3 }])).toMatchObject({ moved: [], gone: [3] });
  });

  it('keeps to its budget in a crowd, sending the nearest most often and everyone some time', () => {
    const next = watch(startWorld(PLAIN, ...Array.from({ length: 256 }, (_, i) => i)), 1, 900);
    const packets = Array.from({ length: 60 }, () => next());
    const timesSent = (id: number) =>
      packets.filter(({ moved }) => moved.some((motion) => motion.id === id)).length;
    expect(Math.max(...packets.map(({ bytes = Infinity }) => bytes))).toBeLessThanOrEqual(900);
    expect(timesSent(2)).toBeGreaterThan(50);
    expect(timesSent(256)).toBeGreaterThan(3);
    expect(timesSent(256)).toBeLessThan(15);
  });
});
