// What a live world knows of its creatures beyond the simulation: which species each is, and which are
// pets. A pet is stored, and is brought back to life whenever someone comes near.
import { FIRST_ADDED_CREATURE, WAKE_METRES } from '../../shared/creatures/creature.ts';
import { Crowd } from '../../shared/creatures/crowd.ts';
import { MAX_PETS, MAX_PETS_EACH, type Pet } from '../../shared/creatures/pet.ts';
import type { Species } from '../../shared/creatures/species.ts';
import { traitsOf } from '../../shared/creatures/traits.ts';
import { MAX_ENTITIES, readVector } from '../../shared/entities.ts';
import { InputError } from '../../shared/errors.ts';
import type { Library } from '../../shared/library/library.ts';
import { lookUp } from '../../shared/library/names.ts';
import { createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import type { Change } from '../../shared/simulation/tick-input.ts';
import type { Survivor } from '../replay/world-from-replay.ts';
import type { Journal } from '../storage/journal.ts';

/** A pet's place is stored again once it is this far from the last one that was. */
const MOVED_METRES = 2;

export class LiveCreatures {
  /** By id. They are replaced when they change. */
  private readonly pets: Map<number, Pet>;
  /** The id of the pet that each entity is, and the other way round. */
  private readonly petIds = new Map<number, number>();
  private readonly entityIds = new Map<number, number>();
  /** By id: each species' number, and the document that the simulation last heard of. */
  private readonly breeds = new Map<string, { number: number; species: Species | undefined }>();
  private shelf: Library['species'] = {};
  private lastPetId: number;
  private nextEntityId = FIRST_ADDED_CREATURE;

  constructor(
    private readonly simulation: Simulation,
    private readonly journal: Journal,
    private readonly enqueue: (change: Change) => void,
    pets: readonly Pet[],
  ) {
    this.pets = new Map(pets.map((pet) => [pet.id, pet]));
    this.lastPetId = Math.max(0, ...this.pets.keys());
  }

  /** Tells the simulation of the species that have changed. */
  learn({ species: shelf }: Library): void {
    if (shelf === this.shelf) return;
    for (const id of Object.keys({ ...this.shelf, ...shelf }).sort()) {
      const species = lookUp(shelf, id);
      const { number, species: known } = this.breeds.get(id) ?? { number: this.breeds.size + 1 };
      if (species === known) continue;
      this.breeds.set(id, { number, species });
      this.enqueue({
        type: 'setBreed',
        number,
        breed: species ? { id, ...traitsOf(species) } : null,
      });
    }
    this.shelf = shelf;
  }

  /** Gives each creature the number that its species has here. */
  revive(survivors: readonly Survivor[], library: Library): void {
    this.learn(library);
    for (const { components, species } of survivors.slice(0, MAX_ENTITIES / 2)) {
      const breed = this.breeds.get(species ?? '')?.number;
      if (species === undefined) this.enqueue({ type: 'revive', components });
      else if (breed !== undefined) {
        const Creature = { ...components.Creature, breed };
        this.enqueue({ type: 'revive', components: { ...components, Creature } });
      }
    }
  }

  petOf(entity: number): Pet | undefined {
    return this.pets.get(this.petIds.get(entity) ?? 0);
  }

  /** Awake or not, each where it is now. */
  listPets(): Pet[] {
    this.savePlaces(0);
    return [...this.pets.values()];
  }

  /** It may have been named or set free since it was listed. */
  saveMove(id: number, { x, y, z }: Vector): void {
    const pet = this.pets.get(id);
    if (pet) this.save({ ...pet, x, y, z });
  }

  teleport(id: number, { x, y, z }: Vector): void {
    const entity = this.entityIds.get(id);
    if (entity !== undefined) this.enqueue({ type: 'teleport', player: entity, to: { x, y, z } });
  }

  /** Returns its entity's id. */
  add(species: string, { x, y, z }: Vector, yaw: number, herd: number): number {
    const id = this.nextEntityId++;
    const breed = this.breeds.get(species)?.number ?? 0;
    this.enqueue({ type: 'addCreature', birth: { id, breed, x, y, z, yaw, herd, isTame: true } });
    return id;
  }

  /** Why a member cannot keep this many more, if they cannot. */
  refusalOf(keeper: number, more: number): string | undefined {
    const kept = [...this.pets.values()].filter((pet) => pet.keeper === keeper).length;
    if (kept + more > MAX_PETS_EACH)
      return `You can keep at most ${MAX_PETS_EACH} creatures. Set one free first.`;
    return this.pets.size + more > MAX_PETS
      ? `A world can keep at most ${MAX_PETS} creatures.`
      : undefined;
  }

  /** Makes an entity a pet. It is not stored until it is given to `save`. */
  adopt(entity: number, species: string, keeper: number, { x, y, z }: Vector): Pet {
    const refusal = this.refusalOf(keeper, 1);
    if (refusal) throw new InputError(refusal);
    const pet = { id: ++this.lastPetId, species, keeper, name: '', x, y, z, yaw: 0, paint: [] };
    this.pets.set(pet.id, pet);
    this.link(entity, pet.id);
    return pet;
  }

  save(pet: Pet, onDurable?: () => void): void {
    this.pets.set(pet.id, pet);
    this.journal.savePet({ id: pet.id, pet }, onDurable);
  }

  free({ id }: Pet, onDurable: () => void): void {
    this.pets.delete(id);
    this.unlink(id);
    this.journal.savePet({ id, pet: null }, onDurable);
  }

  /** Call straight after a tick, about once a second. */
  tendPets(): void {
    const { entities, components } = this.simulation;
    this.savePlaces(MOVED_METRES);
    const players = new Crowd(
      components.Position,
      entities.with(components.Animation),
      WAKE_METRES,
    );
    for (const pet of this.pets.values()) {
      if (entities.find(this.entityIds.get(pet.id) ?? 0) !== undefined) continue;
      this.unlink(pet.id);
      // One whose species has been deleted waits, in case that is undone.
      if (lookUp(this.shelf, pet.species) && players.nearest(pet.x, pet.z).eid >= 0)
        this.link(this.add(pet.species, pet, pet.yaw, pet.id), pet.id);
    }
  }

  savePlaces(leastMetres: number): void {
    const { entities, components } = this.simulation;
    for (const entity of this.petIds.keys()) {
      const [eid, pet] = [entities.find(entity), this.petOf(entity)];
      if (eid === undefined || !pet) continue;
      const place = readVector(createVector(), components.Position, eid);
      if (distance(place, pet) > leastMetres)
        this.save({ ...pet, ...place, yaw: components.Look.yaw[eid] });
    }
  }

  private link(entity: number, pet: number): void {
    this.petIds.set(entity, pet);
    this.entityIds.set(pet, entity);
  }

  private unlink(pet: number): void {
    this.petIds.delete(this.entityIds.get(pet) ?? 0);
    this.entityIds.delete(pet);
  }
}
