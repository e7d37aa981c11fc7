// Sets objects loose when what held them up is gone, and stores where they come to rest.
import { normalised } from '../../shared/maths/rotation.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import { distance, type Vector } from '../../shared/maths/vector.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { regionKeyAt } from '../../shared/terrain/edits/regions.ts';
import { HEIGHT_LIMIT_METRES, WORLD_LIMIT_METRES } from '../../shared/terrain/lattice.ts';
import { readLoose } from '../../shared/voxels/props/loose.ts';
import {
  FIRST_PROP_ENTITY,
  MAX_LOOSE_METRES,
  MAX_LOOSE_PROPS,
  type Prop,
} from '../../shared/voxels/props/prop.ts';
import { reachOf } from '../../shared/voxels/props/props.ts';
import { shapeOf } from '../../shared/voxels/props/shape-of.ts';
import { isUndermined, vacatedBy, type Disturbance } from '../../shared/voxels/props/support.ts';
import { longestSideOf } from '../../shared/voxels/shapes/hull.ts';
import type { PropStroke } from '../storage/store.ts';
import type { LiveLibrary } from './live-library.ts';
import type { LiveProps, PropHost } from './live-props.ts';
import { PropDraft } from './prop-draft.ts';

const REST_TICKS = TICKS_PER_SECOND / 2;
/** Whatever is still rolling or trembling after this long is stopped where it is. */
const MAX_FREE_TICKS = 30 * TICKS_PER_SECOND;
/** A lean of under about a degree is dropped, since upright objects are several times quicker to draw. */
const UPRIGHT_SINE = 0.008;

interface World extends PropHost {
  readonly props: LiveProps;
  readonly library: LiveLibrary;
  isLoadedAt(place: Vector): boolean;
}

/** Call in turn. Each object that falls may bring down those that stood on it. */
export async function topple(
  world: World,
  strokeOf: () => PropStroke | undefined,
  first: Disturbance,
): Promise<void> {
  const { props, library, simulation } = world;
  const { accepted, hulls, surroundings } = props;
  const disturbances = [first];
  for (const disturbance of disturbances) {
    const { x, z, radius } = disturbance;
    for (const thing of accepted.standingAround(x, z, radius)) {
      const shape = shapeOf(thing, library.accepted);
      if (!shape || !world.isLoadedAt(thing)) continue;
      if (distance(thing, disturbance) > radius + reachOf(thing)) continue;
      const hull = await hulls.hullOf(shape).catch(() => undefined);
      if (!hull || longestSideOf(hull) * thing.scale > MAX_LOOSE_METRES) continue;
      if (accepted.loose.size >= MAX_LOOSE_PROPS) return;
      if (!isUndermined(thing, hull, disturbance, simulation.probe, surroundings)) continue;
      const draft = new PropDraft(props, strokeOf());
      draft.put(thing, { shape, hull }, thing, true);
      draft.commit();
      disturbances.push(vacatedBy(thing, hull));
    }
  }
}

function hasLanded({ simulation: { components } }: World, eid: number): boolean {
  const { stillTicks, freeTicks } = components.Loose;
  return stillTicks[eid] >= REST_TICKS || freeTicks[eid] >= MAX_FREE_TICKS;
}

function withinWorld(prop: Prop): Prop {
  return {
    ...prop,
    x: clamp(prop.x, -WORLD_LIMIT_METRES, WORLD_LIMIT_METRES),
    y: clamp(prop.y, -HEIGHT_LIMIT_METRES, HEIGHT_LIMIT_METRES),
    z: clamp(prop.z, -WORLD_LIMIT_METRES, WORLD_LIMIT_METRES),
  };
}

/** Call in turn. Writes where a loose prop now is, unless something else has changed it meanwhile. */
function store(world: World, record: Prop): void {
  const { simulation, props } = world;
  const eid = simulation.entities.find(FIRST_PROP_ENTITY + record.id);
  if (eid === undefined || props.accepted.loose.get(record.id) !== record) return;
  const prop = withinWorld(readLoose(simulation, eid).prop);
  const isLoose = !hasLanded(world, eid);
  const { x, z } = prop.rotation;
  const standsUp = !isLoose && x * x + z * z < UPRIGHT_SINE * UPRIGHT_SINE;
  const rotation = normalised(standsUp ? { ...prop.rotation, x: 0, z: 0 } : prop.rotation);
  props.write([{ id: prop.id, record: { ...prop, rotation, isLoose } }]);
}

/** A prop that is still moving is stored on entering a region, so that those who are there are told of it. */
export function storeLanded(world: World): void {
  const { simulation, props, journal } = world;
  const { entities, components } = simulation;
  if (journal.isFailing) return;
  for (const record of simulation.props.loose.values()) {
    const eid = entities.find(FIRST_PROP_ENTITY + record.id);
    if (eid === undefined) continue;
    const region = regionKeyAt(components.Position.x[eid], components.Position.z[eid]);
    if (hasLanded(world, eid) || region !== regionKeyAt(record.x, record.z))
      void props.inTurn(() => store(world, record));
  }
}

/** For closing. They go on falling from there when the world is next opened. */
export function storeAllLoose(world: World): Promise<void> {
  return world.props.inTurn(() => {
    for (const record of world.simulation.props.loose.values()) store(world, record);
  });
}
