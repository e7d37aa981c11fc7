// Decides what players have found for the field journal. Each player is looked at about once a second.
import { lookUp } from '../../shared/library/names.ts';
import { MAX_FINDS, findId, type Find } from '../../shared/exploring/atlas.ts';
import { createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import { readVector } from '../../shared/entities.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { listBiomes } from '../../shared/terrain/biomes.ts';
import { Landmarks } from '../../shared/terrain/landmarks.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import type { Journal } from '../storage/journal.ts';
import type { LiveAtlas } from './live-atlas.ts';
import type { LiveLibrary } from './live-library.ts';
import type { Session } from './session.ts';

const SPECIES_METRES = 16;
/** From a landmark's edge. */
const LANDMARK_METRES = 40;
/** Landmarks are endless. Once the journal has this many finds, it takes only the first of each kind. */
const ROOM_FOR_LANDMARKS = MAX_FINDS / 2;

/** What this needs of a live world. */
interface Surveyed {
  readonly simulation: Simulation;
  readonly journal: Journal;
  readonly library: LiveLibrary;
  readonly atlas: LiveAtlas;
  readonly sessions: ReadonlyMap<number, Session>;
  poseOf(session: Session): Vector | undefined;
}

type Sighting = Omit<Find, 'finder' | 'finderName' | 'foundAt'>;

function sightBiome({ simulation: { terrain } }: Surveyed, { x, y, z }: Vector): Sighting[] {
  const kind = terrain.field.biomeAt(x, z);
  return listBiomes(terrain.land.recipe)
    .filter(({ name }) => name === kind)
    .map(({ title }) => ({ id: findId('biome', kind), subject: 'biome', kind, title, x, y, z }));
}

function sightLandmarks({ simulation: { terrain }, atlas }: Surveyed, at: Vector): Sighting[] {
  const { finds } = atlas.accepted;
  const hasRoomFor = (kind: string): boolean =>
    finds.length < ROOM_FOR_LANDMARKS ||
    !finds.some((find) => find.subject === 'landmark' && find.kind === kind);
  return new Landmarks(terrain.land, terrain.field)
    .near(at.x, at.z, LANDMARK_METRES)
    .filter((landmark) => distance(landmark, at) < 1.5 * landmark.radius + LANDMARK_METRES)
    .filter(({ kind }) => hasRoomFor(kind))
    .map(({ id, kind, title, x, y, z }) => ({
      id: findId('landmark', id),
      subject: 'landmark' as const,
      kind,
      title,
      x,
      y,
      z,
    }));
}

function sightSpecies({ simulation, library }: Surveyed, at: Vector): Sighting[] {
  const { entities, components, breeds } = simulation;
  const place = createVector();
  return entities
    .with(components.Creature)
    .filter((eid) => distance(readVector(place, components.Position, eid), at) < SPECIES_METRES)
    .flatMap((eid): Sighting[] => {
      const kind = breeds.get(components.Creature.breed[eid])?.id ?? '';
      const title = lookUp(library.accepted.species, kind)?.name;
      if (title === undefined) return [];
      const { x, y, z } = at;
      return [{ id: findId('species', kind), subject: 'species', kind, title, x, y, z }];
    });
}

function survey(world: Surveyed, session: Session): void {
  const { atlas } = world;
  const { finds } = atlas.accepted;
  const { id: finder, name: finderName } = session.member;
  const write = (entry: Find): void => atlas.write({ section: 'finds', id: entry.id, entry });
  // Credit follows a change of name.
  for (const find of finds)
    if (find.finder === finder && find.finderName !== finderName) write({ ...find, finderName });

  const pose = world.poseOf(session);
  if (!pose) return;
  for (const sight of [sightBiome, sightLandmarks, sightSpecies]) {
    for (const sighting of sight(world, pose)) {
      if (finds.length >= MAX_FINDS || finds.some(({ id }) => id === sighting.id)) continue;
      write({ ...sighting, finder, finderName, foundAt: Date.now() });
    }
  }
}

/** Call after each tick. */
export function makeFinds(world: Surveyed): void {
  if (world.journal.isFailing) return;
  for (const session of world.sessions.values())
    if ((world.simulation.tick + session.player) % TICKS_PER_SECOND === 0) survey(world, session);
}
