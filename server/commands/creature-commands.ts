// What players do with creatures, and how designers let new ones loose.
import {
  Hold,
  MAX_CREATURES,
  TEND_REACH_METRES,
  type Breed,
} from '../../shared/creatures/creature.ts';
import { MAX_PET_DABS, type Pet } from '../../shared/creatures/pet.ts';
import { readVector } from '../../shared/entities.ts';
import { InputError } from '../../shared/errors.ts';
import { lookUp } from '../../shared/library/names.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { wrap } from '../../shared/maths/scalar.ts';
import { addScaled, createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import { hasRole } from '../../shared/protocol/roles.ts';
import { MAX_NAME_LETTERS, cleanText } from '../../shared/protocol/text.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { Session } from '../rooms/session.ts';
import type { Handler } from './handler.ts';

/** Both it and the player may have moved on since the client saw them. */
const REACH_SLACK_METRES = 10;
const RELEASE_METRES = 4;
const RELEASE_FAN_DEGREES = 28;

interface Found {
  eid: number;
  breed: Breed;
  place: Vector;
}

function findCreature(world: LiveWorld, session: Session, id: number): Found {
  const { entities, components, breeds } = world.simulation;
  const eid = entities.find(id);
  const isCreature = eid !== undefined && entities.has(eid, components.Creature);
  const breed = isCreature ? breeds.get(components.Creature.breed[eid]) : undefined;
  if (!isCreature || !breed) throw new InputError('That creature has gone.');
  const place = readVector(createVector(), components.Position, eid);
  const pose = world.poseOf(session);
  if (!pose || distance(pose, place) > TEND_REACH_METRES + REACH_SLACK_METRES + breed.radius)
    throw new InputError('That creature is too far away.');
  return { eid, breed, place };
}

/** A wild one becomes the player's. */
function befriend(world: LiveWorld, session: Session, id: number): Pet {
  const { breed, place } = findCreature(world, session, id);
  return world.creatures.petOf(id) ?? world.creatures.adopt(id, breed.id, session.member.id, place);
}

function checkKeeper({ member }: Session, pet: Pet): void {
  if (pet.keeper !== member.id && member.role !== 'owner')
    throw new InputError('Only its keeper, or the world’s owner, can do that.');
}

function checkHandsFree(
  { simulation: { entities, components } }: LiveWorld,
  { player }: Session,
): void {
  if (entities.with(components.Creature).some((eid) => components.Creature.holder[eid] === player))
    throw new InputError('You already have a creature. Let go of it first, with X.');
}

export const tend: Handler<'tend'> = {
  role: 'visitor',
  rate: { perSecond: 4, burst: 12 },
  isStored: false,
  apply({ world, session, command: { creature, act }, reply }): void {
    const { eid, breed } = findCreature(world, session, creature);
    if (act === 'carry' && breed.isBig)
      throw new InputError('It is too big to carry. You could ride it.');
    if (act === 'ride' && !breed.isBig)
      throw new InputError('It is too small to ride. You could carry it.');
    if (act === 'carry' || act === 'ride' || act === 'puppet') {
      checkHandsFree(world, session);
      if (world.simulation.components.Creature.hold[eid] !== Hold.none)
        throw new InputError('Someone else has it.');
    }
    // Anyone can feed it, even if they cannot keep it.
    const befriends =
      act === 'feed' &&
      hasRole(session.member.role, 'builder') &&
      !world.journal.isFailing &&
      !world.creatures.refusalOf(session.member.id, 1);
    const pet = befriends ? befriend(world, session, creature) : undefined;
    world.enqueue({ type: 'tend', player: session.player, creature, act });
    if (pet) world.creatures.save(pet, () => reply({ ok: true }));
    else reply({ ok: true });
  },
};

export const nameCreature: Handler<'nameCreature'> = {
  role: 'builder',
  rate: { perSecond: 1, burst: 6 },
  isStored: true,
  apply({ world, session, command, reply }): void {
    const name = cleanText(command.name, MAX_NAME_LETTERS);
    if (name === '') throw new InputError('A name needs at least one letter.');
    const pet = befriend(world, session, command.creature);
    checkKeeper(session, pet);
    world.creatures.save({ ...pet, name }, () => reply({ ok: true }));
  },
};

export const paintCreature: Handler<'paintCreature'> = {
  role: 'builder',
  rate: { perSecond: 14, burst: 40 },
  isStored: true,
  apply({ world, session, command: { creature, dab }, reply }): void {
    const pet = befriend(world, session, creature);
    if (!dab) checkKeeper(session, pet);
    else if (pet.paint.length >= MAX_PET_DABS)
      throw new InputError('It can take no more paint. Wash it to start again.');
    world.creatures.save({ ...pet, paint: dab ? [...pet.paint, dab] : [] }, () =>
      reply({ ok: true }),
    );
  },
};

export const freeCreature: Handler<'freeCreature'> = {
  role: 'builder',
  rate: { perSecond: 2, burst: 12 },
  isStored: true,
  apply({ world, session, command: { creature }, reply }): void {
    findCreature(world, session, creature);
    const pet = world.creatures.petOf(creature);
    if (!pet) throw new InputError('It is free already.');
    checkKeeper(session, pet);
    world.enqueue({ type: 'tend', player: session.player, creature, act: 'stay' });
    world.creatures.free(pet, () => reply({ ok: true }));
  },
};

export const releaseSpecies: Handler<'releaseSpecies'> = {
  role: 'designer',
  rate: { perSecond: 0.5, burst: 6 },
  isStored: true,
  apply({ world, session, command, reply }): void {
    const { creatures, simulation, library } = world;
    const species = lookUp(library.accepted.species, command.species);
    const pose = world.poseOf(session);
    if (!species || !pose) throw new InputError('There is no such species.');
    if (simulation.entities.with(simulation.components.Creature).length >= MAX_CREATURES)
      throw new InputError('The world has all the creatures that it can hold just now.');
    creatures.learn(library.accepted);
    if (command.isTestDrive) {
      checkHandsFree(world, session);
      const creature = creatures.add(command.species, pose, pose.yaw, 0);
      world.enqueue({ type: 'tend', player: session.player, creature, act: 'puppet' });
      return reply({ ok: true });
    }

    const { herd } = species;
    const refusal = creatures.refusalOf(session.member.id, herd);
    if (refusal) throw new InputError(refusal);
    for (let i = 0; i < herd; i++) {
      const yaw = wrap(pose.yaw + (i - (herd - 1) / 2) * RELEASE_FAN_DEGREES, 360);
      const place = addScaled(
        createVector(),
        pose,
        setDirection(createVector(), yaw, 10),
        RELEASE_METRES,
      );
      const entity = creatures.add(command.species, place, wrap(yaw + 180, 360), simulation.tick);
      const pet = creatures.adopt(entity, command.species, session.member.id, place);
      creatures.save(pet, i === herd - 1 ? (): void => reply({ ok: true }) : undefined);
    }
  },
};
