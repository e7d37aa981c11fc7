// The state of one world, on which the simulation's systems work.
import { Entities } from '../entities.ts';
import { Physics } from '../physics/physics.ts';
import { NEEDED_WITHIN_METRES, everyRegionNear, regionKey } from '../terrain/edits/regions.ts';
import { Probe } from '../terrain/probe.ts';
import type { Land } from '../terrain/recipe/recipe.ts';
import { Terrain } from '../terrain/terrain.ts';
import { createComponents, type Components } from './components.ts';
import { createTickInput, type TickInput } from './tick-input.ts';

/** Players' ids come with their `join`, and are below this. The simulation numbers the rest. */
const FIRST_SPAWNED_ID = 1 << 24;

/** Holds the ground under several hundred moving players. */
const PROBE_ROOM = 16;

/** A player to whom motion is sent. Viewers are not state: nothing that is simulated reads them. */
export interface Viewer {
  /** How many bytes the next packet may take. */
  budget: number;
  /** For each entity that the viewer knows, the tick at which it was last sent. */
  readonly sentAt: Map<number, number>;
  /** This tick's packet, if one is due. */
  packet?: Uint8Array;
}

export interface Simulation {
  tick: number;
  nextId: number;
  readonly entities: Entities;
  readonly components: Components;
  readonly terrain: Terrain;
  readonly probe: Probe;
  readonly physics: Physics;
  /** The regions whose edits are all in `terrain`, by `regionKey`. */
  readonly loadedRegions: Set<number>;
  /** This tick's. */
  input: TickInput;
  /** By player id. */
  readonly viewers: Map<number, Viewer>;
}

/** `loadPhysics` must have finished. */
export function createSimulation(land: Land): Simulation {
  const terrain = new Terrain(land);
  return {
    tick: 0,
    nextId: FIRST_SPAWNED_ID,
    entities: new Entities(),
    components: createComponents(),
    terrain,
    probe: new Probe(terrain, PROBE_ROOM),
    physics: new Physics(terrain),
    loadedRegions: new Set(),
    input: createTickInput(),
    viewers: new Map(),
  };
}

/** Whether the ground around an entity is fully known. Until it is, the entity does not move. */
export function isOnLoadedLand(
  { components: { Position }, loadedRegions }: Simulation,
  eid: number,
): boolean {
  return everyRegionNear(Position.x[eid], Position.z[eid], NEEDED_WITHIN_METRES, (x, z) =>
    loadedRegions.has(regionKey(x, z)),
  );
}
