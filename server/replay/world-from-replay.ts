// Makes a world out of the last tick of a replay. It needs only the state track, so it works for any replay that plays.
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { Mode } from '../../shared/characters/character.ts';
import { petSchema, type Card, type Pet } from '../../shared/creatures/pet.ts';
import { validate } from '../../shared/documents.ts';
import { createLibrary } from '../../shared/library/library.ts';
import { isSameValue } from '../../shared/library/values.ts';
import { normalised } from '../../shared/maths/rotation.ts';
import { wrap } from '../../shared/maths/scalar.ts';
import { createVector, type Vector } from '../../shared/maths/vector.ts';
import type { NamedComponents } from '../../shared/replay/entity-table.ts';
import { Playback } from '../../shared/replay/playback.ts';
import { Replay } from '../../shared/replay/replay.ts';
import type { Pose } from '../../shared/simulation/tick-input.ts';
import { pointSchema } from '../../shared/voxels/props/prop-schema.ts';
import { FIRST_PROP_ENTITY, type PropRecord } from '../../shared/voxels/props/prop.ts';
import { filesNeeded } from '../storage/files-needed.ts';
import type { WholeWorld } from '../storage/store.ts';
import { decodeWorld, encodeWorld } from '../storage/world-file.ts';

const OWNER = 1;

type Entity = Partial<NamedComponents>;

/** An entity that no world stores: a wild creature, a den or a ball. A ball's last tick is counted from now. */
export interface Survivor {
  components: NamedComponents;
  species: string | undefined;
}

export interface WorldOrder {
  name: string;
  ownerTokenHash: string;
  /** The owner takes this player's place and look. */
  player: number;
}

function placeOf({ Position }: Entity): Vector {
  return validate(pointSchema, Position ?? createVector());
}

function poseOf(entity: Entity): Pose {
  const { yaw = 0, pitch = 0 } = entity.Look ?? {};
  return {
    ...placeOf(entity),
    yaw: wrap(yaw, 360),
    pitch,
    flying: entity.Gait?.mode === Mode.flying,
  };
}

function toPet({ species, name, paint }: Card, entity: Entity, id: number): Pet {
  return validate(petSchema, { ...poseOf(entity), id, species, name, paint, keeper: OWNER });
}

function whereItIs(record: PropRecord, entity: Entity | undefined): PropRecord {
  if (record.kind !== 'prop' || !entity?.Rotation) return record;
  const { x, y, z, w } = entity.Rotation;
  return { ...record, ...placeOf(entity), rotation: normalised({ x, y, z, w }) };
}

/** Nobody in the new world has hold of it, or has fed it. */
function toSurvivor(entity: Entity, card: Card | undefined, tick: number): Survivor[] {
  const { Ball, Creature, Den, Mind } = entity;
  if (!(Ball ?? Den ?? (Creature && card && !card.isPet))) return [];
  const components = {
    ...entity,
    ...(!Den && { Position: { ...placeOf(entity) } }),
    ...(Ball && { Ball: { thrower: 0, lastTick: Ball.lastTick - tick } }),
    ...(Creature && { Creature: { ...Creature, hold: 0, holder: 0 } }),
    ...(Mind && { Mind: { ...Mind, friend: 0, loyalTicks: 0, player: 0 } }),
  };
  return [{ components, species: card?.species }];
}

export function worldFromReplay(
  bytes: Uint8Array,
  { name, ownerTokenHash: tokenHash, player }: WorldOrder,
): { world: WholeWorld; survivors: Survivor[] } {
  const replay = new Replay(bytes);
  const playback = new Playback(replay);
  const { tables, library: whole } = playback.seek(replay.lastTick);
  const entities = new Map<number, Entity>(playback.entitiesAt(replay.lastTick).named());
  const createdAt = Date.now();

  const own = entities.get(player);
  const look = tables.profiles.get(player)?.look ?? null;
  const owner = { id: OWNER, tokenHash, name: '', pose: own ? poseOf(own) : null, look };
  const log = [...tables.edits.values()]
    .sort((a, b) => a.id - b.id)
    .map((edit, i) => ({ edit, author: OWNER, stroke: i + 1, madeAt: createdAt, undoneAt: null }));
  const props = Array.from(tables.props.values(), (record) =>
    whereItIs(record, entities.get(FIRST_PROP_ENTITY + record.id)),
  );
  const pets = [...tables.cards.values()]
    .filter(({ id, isPet }) => isPet && entities.has(id))
    .map((card, i) => toPet(card, entities.get(card.id) ?? {}, i + 1));
  const library = createLibrary((shelf) =>
    Object.fromEntries(
      Object.entries<object>(whole[shelf]).filter(
        ([id, document]) => !isSameValue(document, BUILT_IN_LIBRARY[shelf][id]),
      ),
    ),
  );
  const needed = filesNeeded({ library, props, propLog: [] });
  const world: WholeWorld = {
    name,
    land: replay.landAt(replay.lastTick),
    spawn: replay.remakingAt(replay.lastTick).spawn,
    createdAt,
    members: [{ ...owner, role: 'owner' }],
    log,
    props,
    propLog: [],
    pets,
    library,
    files: new Map([...replay.files].filter(([hash]) => needed.has(hash))),
  };
  return {
    // Through a world file, which numbers the edits afresh and gives it every check that an import gets.
    world: decodeWorld(encodeWorld(world)),
    survivors: [...entities].flatMap(([id, entity]) =>
      toSurvivor(entity, tables.cards.get(id), replay.lastTick),
    ),
  };
}
