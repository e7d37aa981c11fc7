// Brings out the creatures of the dens near players, and forgets those that no one is near any more.
// A den that has been visited is an entity for as long as someone stays near it, so it is visited once.
import {
  MAX_CREATURES,
  RETIRE_METRES,
  WAKE_METRES,
  addCreature,
} from '../../shared/creatures/creature.ts';
import { Crowd } from '../../shared/creatures/crowd.ts';
import { DEN_METRES, findDen, type Den } from '../../shared/creatures/dens.ts';
import { cosDegrees, sinDegrees } from '../../shared/maths/angles.ts';
import { randomFrom } from '../../shared/maths/hash.ts';
import { lengthOf } from '../../shared/maths/vector.ts';
import { isLoadedAround, type Simulation } from '../../shared/simulation/simulation.ts';
import { surfaceHeight } from '../../shared/terrain/heights.ts';

const EVERY_TICKS = 5;
/** Each costs some sampling of the land. */
const DENS_AT_ONCE = 6;
const MAX_DENS = 2500;
const SEARCH_METRES = 8;
const LEAST_UPWARD = 0.8;
const REACH = Math.ceil(WAKE_METRES / DEN_METRES);

function bringOut(simulation: Simulation, { hash, breed, count, ...den }: Den): void {
  const { probe, terrain, breeds } = simulation;
  const spread = 1.5 + 2 * (breeds.get(breed)?.radius ?? 0);
  for (let member = 0; member < count; member++) {
    const degrees = (360 * member) / count;
    const [x, z] = [den.x + spread * sinDegrees(degrees), den.z + spread * cosDegrees(degrees)];
    const y = surfaceHeight(probe, x, z, terrain.field.groundAt(x, z), SEARCH_METRES);
    if (y === undefined || y < terrain.land.recipe.seaLevel) continue;
    probe.clearanceAt(x, y, z);
    if (probe.normal.y < LEAST_UPWARD) continue;
    const yaw = 360 * randomFrom(hash, 10 + member);
    addCreature(simulation, {
      id: simulation.nextId++,
      breed,
      x,
      y,
      z,
      yaw,
      herd: hash,
      isTame: false,
    });
  }
}

function middleOf(index: number): number {
  return (index + 0.5) * DEN_METRES;
}

function retire(
  { entities, components: { Position, Creature, Den } }: Simulation,
  players: number[],
): void {
  const crowd = new Crowd(Position, players, RETIRE_METRES);
  for (const eid of entities.with(Creature))
    if (crowd.nearest(Position.x[eid], Position.z[eid]).eid < 0) entities.remove(eid);
  // A den outlasts its creatures, or it could bring out a second herd beside the first.
  const wider = new Crowd(Position, players, RETIRE_METRES + 2 * DEN_METRES);
  for (const eid of entities.with(Den))
    if (wider.nearest(middleOf(Den.column[eid]), middleOf(Den.row[eid])).eid < 0)
      entities.remove(eid);
}

export function wakeDens(simulation: Simulation): void {
  const { entities, components, tick, terrain, breeds } = simulation;
  if (tick % EVERY_TICKS !== 0 || breeds.size === 0) return;
  const { Position, Animation, Creature, Den } = components;
  const players = entities.with(Animation);
  if (tick % (6 * EVERY_TICKS) === 0) retire(simulation, players);
  const keyOf = (column: number, row: number): number => column * 0x100_0000 + row;
  const visited = new Set(entities.with(Den).map((eid) => keyOf(Den.column[eid], Den.row[eid])));
  if (visited.size >= MAX_DENS || entities.with(Creature).length >= MAX_CREATURES) return;

  let left = DENS_AT_ONCE;
  for (const player of players) {
    const [x, z] = [Position.x[player], Position.z[player]];
    const [firstColumn, firstRow] = [x, z].map((at) => Math.floor(at / DEN_METRES) - REACH);
    for (let row = firstRow; row <= firstRow + 2 * REACH; row++) {
      for (let column = firstColumn; column <= firstColumn + 2 * REACH; column++) {
        if (lengthOf(middleOf(column) - x, 0, middleOf(row) - z) > WAKE_METRES) continue;
        if (visited.has(keyOf(column, row))) continue;
        const den = findDen(terrain, breeds, column, row);
        if (den && !isLoadedAround(simulation, den.x, den.z)) continue;
        const eid = entities.create(simulation.nextId++, [Den]);
        [Den.column[eid], Den.row[eid]] = [column, row];
        visited.add(keyOf(column, row));
        if (den) bringOut(simulation, den);
        if (--left === 0) return;
      }
    }
  }
}
