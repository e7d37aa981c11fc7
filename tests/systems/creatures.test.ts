import { beforeAll, describe, expect, it } from 'vitest';
import { Mode } from '../../shared/characters/character.ts';
import { Button } from '../../shared/characters/move-input.ts';
import { ACTIONS } from '../../shared/creatures/actions.ts';
import {
  FIRST_ADDED_CREATURE,
  Goal,
  Hold,
  setGoal,
  type Act,
} from '../../shared/creatures/creature.ts';
import { findDen } from '../../shared/creatures/dens.ts';
import { readVector } from '../../shared/entities.ts';
import { createVector, distance } from '../../shared/maths/vector.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { createSimulation } from '../../shared/simulation/simulation.ts';
import type { Change } from '../../shared/simulation/tick-input.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { stepSimulation } from '../../systems/simulation-schedule.ts';
import { breedNumber, teachSpecies } from '../support/breeds.ts';
import { FAR, PASTURE, PLAIN, editOf } from '../support/land.ts';
import { joinAt, loadRegionsAround } from '../support/scenario.ts';
import { moveOf } from '../support/walker.ts';

beforeAll(loadPhysics);

const PLAYER = 1;

function start(land: Land = PLAIN, x = 0) {
  const simulation = createSimulation(land);
  const { entities, components } = simulation;
  let waiting: Change[] = [
    ...teachSpecies(),
    ...loadRegionsAround(x, 0, 400),
    joinAt(PLAYER, x, 0, 0),
  ];
  let nextId = FIRST_ADDED_CREATURE;
  const eidOf = (id: number) => entities.find(id) ?? expect.unreachable();
  const world = {
    simulation,
    eidOf,
    change: (...changes: Change[]) => void waiting.push(...changes),
    run(ticks: number, move: Parameters<typeof moveOf>[0] = { forward: 0 }, each?: () => void) {
      for (let tick = 0; tick < ticks; tick++) {
        stepSimulation(simulation, { changes: waiting, moves: { [PLAYER]: [moveOf(move)] } });
        waiting = [];
        each?.();
      }
    },
    add(species: string, east: number, south: number, isTame = false) {
      world.change({
        type: 'addCreature',
        birth: {
          id: ++nextId,
          breed: breedNumber(species),
          x: east,
          y: 0,
          z: south,
          yaw: 0,
          herd: 7,
          isTame,
        },
      });
      world.run(1);
      return nextId;
    },
    tend: (creature: number, act: Act) =>
      world.change({ type: 'tend', player: PLAYER, creature, act }),
    sendTo(id: number, east: number, south: number) {
      setGoal(components, eidOf(id), Goal.wander, 900);
      [components.Mind.x[eidOf(id)], components.Mind.z[eidOf(id)]] = [east, south];
    },
    placeOf: (id: number) => readVector(createVector(), components.Position, eidOf(id)),
    gapTo: (id: number) => distance(world.placeOf(id), world.placeOf(PLAYER)),
    actionOf: (id: number) => ACTIONS[components.Creature.action[eidOf(id)]].name,
    all: () => entities.with(components.Creature).map((eid) => entities.idOf(eid)),
  };
  return world;
}

describe('wild creatures', () => {
  it.each([0, FAR])(
    'appear from the seed near a player %i m out, once, and go when no one is near',
    (x) => {
      const [first, second, reseeded] = [PASTURE, PASTURE, { ...PASTURE, seed: 'other' }].map(
        (land) => start(land, x),
      );
      const census = (world: typeof first) => (world.run(40), world.all().map(world.placeOf));
      const places = census(first);
      expect(places.length).toBeGreaterThan(4);
      expect(census(second)).toEqual(places);
      expect(census(reseeded)).not.toEqual(places);
      expect(Math.max(...first.all().map(first.gapTo))).toBeLessThan(135);
      const ids = first.all();
      first.run(200);
      expect(ids).toEqual(expect.arrayContaining(first.all()));
      first.change({ type: 'leave', player: PLAYER });
      first.run(30);
      expect(first.simulation.entities.count).toBe(0);
    },
  );

  it('live only in their own biomes, and a new species leaves most dens as they were', () => {
    const world = start(PASTURE);
    world.run(1);
    const { terrain, breeds } = world.simulation;
    const dens = () =>
      Array.from({ length: 400 }, (_, i) => findDen(terrain, breeds, i, -i)?.breed);
    const before = dens();
    expect(new Set(before).size).toBe(6);
    const bean = breeds.get(1) ?? expect.unreachable();
    breeds.set(8, { ...bean, id: 'camel', habitat: { canyon: 10 } });
    expect(dens()).toEqual(before);
    breeds.set(9, { ...bean, id: 'mole', habitat: { meadow: 2 } });
    const changed = dens().filter((breed, i) => breed !== before[i]);
    expect(new Set(changed)).toEqual(new Set([9]));
    expect(changed.length).toBeLessThan(80);
  });

  it('wander, graze and sleep as a herd, without standing in each other', () => {
    const world = start();
    const herd = [0, 1, 2].map((i) => world.add('grazer', 50 + 3 * i, 0));
    const seen = new Set<string>();
    let [widest, overlaps, together] = [0, 0, 0];
    world.run(9000, undefined, () => {
      const gaps = herd.map((id, i) =>
        distance(world.placeOf(id), world.placeOf(herd[(i + 1) % 3])),
      );
      widest = Math.max(widest, ...gaps);
      overlaps += Number(Math.min(...gaps) < 1.2);
      together += Number(herd.every((id) => world.actionOf(id) === 'sleep'));
      seen.add(world.actionOf(herd[0]));
    });
    expect([...seen].sort()).toEqual(['graze', 'idle', 'sleep', 'walk']);
    expect(widest).toBeLessThan(26);
    expect(overlaps).toBeLessThan(90);
    expect(together).toBeGreaterThan(60);
  });

  it('that are shy flee from someone who comes, and curious ones come to someone who waits', () => {
    const world = start();
    const [strider, flier] = [world.add('strider', 1, -9), world.add('flier', -1, -9)];
    let highest = 0;
    world.run(75, { yaw: 0 }, () => (highest = Math.max(highest, world.placeOf(flier).y)));
    expect([world.actionOf(strider), world.actionOf(flier)]).toEqual(['run', 'fly']);
    expect(world.gapTo(strider)).toBeGreaterThan(4);
    expect(highest).toBeGreaterThan(3);

    const jelly = world.add('jelly', 9, world.placeOf(PLAYER).z);
    let [isWatched, hasLanded] = [false, false];
    world.run(1500, undefined, () => {
      isWatched ||= world.actionOf(jelly) === 'watch' && world.gapTo(jelly) < 5;
      hasLanded ||= world.actionOf(flier) === 'graze' && world.placeOf(flier).y < 0.05;
    });
    expect([isWatched, hasLanded]).toEqual([true, true]);
  });
});

describe('a creature', () => {
  const dig = (id: number, x: number, y: number, radius: number): Change => ({
    type: 'addEdit',
    edit: editOf(id, 'dig', createVector(x, y, 0), radius),
  });

  it('falls into a hole dug under it, gets out of a shallow one, and is lifted out of new rock', () => {
    const world = start();
    const grazer = world.add('grazer', 40, 0);
    setGoal(world.simulation.components, world.eidOf(grazer), Goal.sleep, 900);
    world.change(dig(1, 40, 0, 1.4));
    world.run(30);
    expect(world.placeOf(grazer).y).toBeLessThan(-0.8);
    world.sendTo(grazer, 48, 0);
    let reached = false;
    world.run(400, undefined, () => (reached ||= world.placeOf(grazer).x > 46));
    expect(reached).toBe(true);

    world.change({ type: 'addEdit', edit: editOf(2, 'build', world.placeOf(grazer), 5) });
    world.run(10);
    const { x, y, z } = world.placeOf(grazer);
    expect(world.simulation.probe.densityAt(x, y + 0.5, z)).toBeGreaterThan(0);
  });

  it.each([
    ['a cliff', -1000, 7],
    ['the sea', -0.5, 4],
  ])('goes round %s', (_name, seaLevel, radius) => {
    const world = start({ ...PLAIN, recipe: { ...PLAIN.recipe, seaLevel } });
    world.change(dig(1, 50, radius / 2 - 1, radius));
    for (const species of ['bean', 'grazer']) {
      const id = world.add(species, 40, 0.5);
      world.sendTo(id, 60, 0);
      let [lowest, farthest] = [0, 0];
      world.run(
        900,
        undefined,
        () =>
          ([lowest, farthest] = [
            Math.min(lowest, world.placeOf(id).y),
            Math.max(farthest, world.placeOf(id).x),
          ]),
      );
      expect(lowest, species).toBeGreaterThan(-0.8);
      expect(farthest, species).toBeGreaterThan(55);
    }
  });

  it('stays on a rounded cliff top, even when its friend is at the foot', () => {
    const world = start();
    world.change({ type: 'addEdit', edit: editOf(1, 'build', createVector(14, 4, 0), 8) });
    const grazer = world.add('grazer', 14, 0);
    world.run(10);
    world.tend(grazer, 'feed');
    let lowest = Infinity;
    world.run(900, undefined, () => (lowest = Math.min(lowest, world.placeOf(grazer).y)));
    expect(lowest).toBeGreaterThan(8);
  });

  it('flies over a wall, and swims round one to a beach', () => {
    const world = start({ ...PLAIN, recipe: { ...PLAIN.recipe, seaLevel: -0.2 } });
    const block = (id: number, z: number): Change => ({
      type: 'addEdit',
      edit: editOf(id, 'build', createVector(61, 2, z), 7),
    });
    world.change(dig(1, 50, 4, 8), block(2, -3), block(3, 3));
    const [grazer, flier] = [world.add('grazer', 51, 0), world.add('flier', 40, 0)];
    world.sendTo(grazer, 75, 0);
    world.sendTo(flier, 75, 0);
    const reached = new Set<number>();
    world.run(1800, undefined, () => {
      if (world.placeOf(flier).x > 72) reached.add(flier);
      if (world.actionOf(grazer) === 'graze' && world.placeOf(grazer).y > -0.2) reached.add(grazer);
    });
    expect([...reached].sort()).toEqual([grazer, flier]);
  });

  it('swims ashore if it finds itself in the water', () => {
    const world = start({ ...PLAIN, recipe: { ...PLAIN.recipe, seaLevel: -0.2 } });
    const jelly = world.add('jelly', 50, 0);
    world.change(dig(1, 50, 4, 7));
    const modes: number[] = [];
    world.run(900, undefined, () =>
      modes.push(world.simulation.components.Gait.mode[world.eidOf(jelly)]),
    );
    expect(modes.lastIndexOf(Mode.grounded)).toBeGreaterThan(modes.lastIndexOf(Mode.swimming));
    expect(modes).toContain(Mode.swimming);
  });

  it('follows whoever feeds it, until it is told to stay', () => {
    const world = start();
    const friends = ['strider', 'bean', 'flier'].map((species, i) =>
      world.add(species, 2 * i - 2, 4),
    );
    for (const id of friends) world.tend(id, 'feed');
    world.run(20);
    expect(friends.map((id) => world.actionOf(id))).toEqual(['joy', 'joy', 'joy']);
    world.run(240, { forward: 1 });
    world.run(300);
    for (const id of friends) expect(world.gapTo(id)).toBeLessThan(6);
    for (const id of friends) world.tend(id, 'stay');
    world.run(240, { forward: 1 });
    for (const id of friends) expect(world.gapTo(id)).toBeGreaterThan(25);
  });

  it('goes with whoever holds it, is tossed, and is let go when they leave', () => {
    const world = start();
    const [bean, grazer] = [world.add('bean', 2, 0), world.add('grazer', 0, -6)];
    world.tend(bean, 'carry');
    world.tend(grazer, 'ride');
    world.run(30, { forward: 1, yaw: 90 });
    expect([world.gapTo(bean), world.actionOf(bean)]).toEqual([0, 'held']);
    expect(world.gapTo(grazer)).toBeGreaterThan(3);
    world.tend(bean, 'toss');
    world.run(30, { forward: 0, yaw: 90 });
    expect(world.placeOf(bean).x - world.placeOf(PLAYER).x).toBeGreaterThan(4);

    const mounted = world.placeOf(grazer);
    world.tend(grazer, 'ride');
    world.run(1);
    expect(distance(world.placeOf(PLAYER), mounted)).toBeLessThan(0.2);
    world.run(30, { forward: 1, buttons: Button.run });
    expect([world.gapTo(grazer), world.actionOf(grazer)]).toEqual([0, 'run']);
    world.change({ type: 'leave', player: PLAYER }, joinAt(2, 0, 0, 0));
    world.run(1);
    expect(world.simulation.components.Creature.hold[world.eidOf(grazer)]).toBe(Hold.none);
  });
});
