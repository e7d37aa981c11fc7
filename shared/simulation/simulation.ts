// The state of one world, on which the simulation's systems work.
import type { Breed } from '../creatures/creature.ts';
import { Entities, readVector } from '../entities.ts';
import { createVector } from '../maths/vector.ts';
import { Physics } from '../physics/physics.ts';
import { Surroundings } from '../physics/surroundings.ts';
import { NEEDED_WITHIN_METRES, everyRegionNear, regionKey } from '../terrain/edits/regions.ts';
import { Probe } from '../terrain/probe.ts';
import type { Land } from '../terrain/recipe/recipe.ts';
import { Terrain } from '../terrain/terrain.ts';
import { Props } from '../voxels/props/props.ts';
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
  /** The entities in that packet that are new to the viewer. */
  newcomers: number[];
}

export interface Simulation {
  tick: number;
  nextId: number;
  readonly entities: Entities;
  readonly components: Components;
  readonly terrain: Terrain;
  readonly probe: Probe;
  readonly props: Props;
  readonly surroundings: Surroundings;
  readonly physics: Physics;
  /** The world's species, by number. */
  readonly breeds: Map<number, Breed>;
  /** The regions whose edits are all in `terrain`, and whose records are all in `props`, by `regionKey`. */
  readonly loadedRegions: Set<number>;
  /** This tick's. */
  input: TickInput;
  /** By player id. */
  readonly viewers: Map<number, Viewer>;
}

/** `loadPhysics` must have finished. */
export function createSimulation(land: Land): Simulation {
  const terrain = new Terrain(land);
  const probe = new Probe(terrain, PROBE_ROOM);
  const props = Props.on(terrain);
  return {
    tick: 0,
    nextId: FIRST_SPAWNED_ID,
    entities: new Entities(),
    components: createComponents(),
    terrain,
    probe,
    props,
    surroundings: new Surroundings(probe, props),
    physics: new Physics(terrain),
    breeds: new Map(),
    loadedRegions: new Set(),
    input: createTickInput(),
    viewers: new Map(),
  };
}

const position = createVector();

export function isLoadedAround({ loadedRegions }: Simulation, x: number, z: number): boolean {
  return everyRegionNear(x, z, NEEDED_WITHIN_METRES, (column, row) =>
    loadedRegions.has(regionKey(column, row)),
  );
}

/** Whether the ground and the objects around an entity are fully known. Until they are, it does not move. */
export function isReadyToMove(simulation: Simulation, eid: number): boolean {
  readVector(position, simulation.components.Position, eid);
  return (
    isLoadedAround(simulation, position.x, position.z) &&
    simulation.surroundings.isKnownAt(position)
  );
}
