// Works out who must move when a world is remade: its members, here or away, their pets, and the places
// that they travel to.
import type { Remote } from 'comlink';
import type { Pet } from '../../shared/creatures/pet.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import type { Pose } from '../../shared/simulation/tick-input.ts';
import {
  NEEDED_WITHIN_METRES,
  areaAround,
  everyRegionNear,
  regionKey,
  type Area,
} from '../../shared/terrain/edits/regions.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import type { Foothold } from '../../shared/terrain/resettle.ts';
import type { Member, Store, StoredWorld } from '../storage/store.ts';
import type { LandWorker } from './land-worker.ts';
import type { LiveAtlas } from './live-atlas.ts';
import type { LiveCreatures } from './live-creatures.ts';
import type { Session } from './session.ts';
import type { AtlasWrite } from '../../shared/exploring/atlas.ts';

export interface RemakeServices {
  readonly store: Store;
  readonly lands: Remote<LandWorker>;
}

/** The parts of an open world that have places on its land. */
export interface PeopledWorld {
  readonly record: StoredWorld;
  readonly sessions: ReadonlyMap<number, Session>;
  readonly creatures: LiveCreatures;
  readonly atlas: LiveAtlas;
  listMembers(): Promise<Member[]>;
  poseOf(session: Session): Pose | undefined;
}

export interface Resettlement {
  readonly members: ReadonlyMap<Member, Pose>;
  readonly pets: ReadonlyMap<Pet, Pet>;
  readonly atlas: readonly AtlasWrite[];
  readonly players: ReadonlyMap<Session, Pose>;
}

function areasAround(places: readonly Vector[]): Area[] {
  const areas = new Map<number, Area>();
  for (const place of places)
    everyRegionNear(place.x, place.z, NEEDED_WITHIN_METRES, (x, z) => {
      areas.set(regionKey(x, z), areaAround({ x, z }, 0));
      return true;
    });
  return [...areas.values()];
}

export async function planResettlement(
  { store, lands }: RemakeServices,
  world: PeopledWorld,
  land: Land,
  spawn: Vector,
): Promise<Resettlement> {
  /** Gives the new places of those who need one. */
  async function move<Who, Place extends Foothold>(
    everyone: Iterable<Who>,
    placeOf: (who: Who) => Place | null | undefined,
  ): Promise<Map<Who, Place>> {
    const placed = [...everyone].flatMap((who) => {
      const place = placeOf(who);
      return place ? [{ who, place }] : [];
    });
    if (placed.length === 0) return new Map();
    const places = placed.map(({ place: { x, y, z, flying } }) => ({ x, y, z, flying }));
    const edits = await store.readEdits(world.record.key, areasAround(places));
    const moves = await lands.resettle([world.record.land, land], edits, places, [
      world.record.spawn,
      spawn,
    ]);
    return new Map(
      placed.flatMap(({ who, place }, i) => (moves[i] ? [[who, { ...place, ...moves[i] }]] : [])),
    );
  }

  const members = await move(await world.listMembers(), ({ pose }) => pose);
  const pets = await move(world.creatures.listPets(), (pet) => pet);
  const homes = await move(world.atlas.accepted.homes, (home) => home);
  const waypoints = await move(world.atlas.accepted.waypoints, (waypoint) => waypoint);
  // Last, because they go on moving.
  const players = await move(world.sessions.values(), (session) => world.poseOf(session));
  // One that has been changed or removed meanwhile is left so.
  const { accepted } = world.atlas;
  const atlas = [
    ...accepted.homes.flatMap((home): AtlasWrite[] => {
      const entry = homes.get(home);
      return entry ? [{ section: 'homes', id: home.id, entry }] : [];
    }),
    ...accepted.waypoints.flatMap((waypoint): AtlasWrite[] => {
      const entry = waypoints.get(waypoint);
      // A waypoint marks a place on the map, so it only ever goes up or down.
      const isInPlace = entry?.x === waypoint.x && entry.z === waypoint.z;
      return isInPlace ? [{ section: 'waypoints', id: waypoint.id, entry }] : [];
    }),
  ];
  return { members, pets, atlas, players };
}
