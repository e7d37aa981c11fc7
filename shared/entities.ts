// A bitECS world whose entities have stable ids. bitECS reuses its own numbers, and orders queries by
// history, so neither may decide anything: here `eid` is bitECS's number, and `id` is ours.
import { addComponent, addEntity, createWorld, hasComponent, query, removeEntity } from 'bitecs';
import { assert } from './errors.ts';
import type { Rotation } from './maths/rotation.ts';
import { createVector, setVector, type Vector } from './maths/vector.ts';

export const MAX_ENTITIES = 8192;

/** A component is one array of numbers for each field, indexed by eid. */
export type Component<Field extends string = string> = Record<Field, Float64Array>;
export type VectorComponent = Component<keyof Vector>;

export function createComponent<Field extends string>(...fields: Field[]): Component<Field> {
  return Object.fromEntries(
    fields.map((field) => [field, new Float64Array(MAX_ENTITIES)]),
  ) as Component<Field>;
}

export function readVector(out: Vector, component: VectorComponent, eid: number): Vector {
  return setVector(out, component.x[eid], component.y[eid], component.z[eid]);
}

export function writeVector(component: VectorComponent, eid: number, { x, y, z }: Vector): void {
  component.x[eid] = x;
  component.y[eid] = y;
  component.z[eid] = z;
}

export function readRotation(component: Component<keyof Rotation>, eid: number): Rotation {
  return { ...readVector(createVector(), component, eid), w: component.w[eid] };
}

export function writeRotation(
  component: Component<keyof Rotation>,
  eid: number,
  rotation: Rotation,
): void {
  writeVector(component, eid, rotation);
  component.w[eid] = rotation.w;
}

export class Entities {
  private readonly world = createWorld();
  private readonly ids = new Float64Array(MAX_ENTITIES);
  private readonly eids = new Map<number, number>();

  get count(): number {
    return this.eids.size;
  }

  idOf(eid: number): number {
    return this.ids[eid];
  }

  find(id: number): number | undefined {
    return this.eids.get(id);
  }

  /** Returns the new eid. Its components start at zero, whoever had that number before. */
  create(id: number, components: readonly Component[]): number {
    assert(!this.eids.has(id), 'entity ids are unique');
    const eid = addEntity(this.world);
    assert(eid < MAX_ENTITIES, 'entities fit their arrays');
    this.ids[eid] = id;
    this.eids.set(id, eid);
    for (const component of components) {
      addComponent(this.world, eid, component);
      for (const values of Object.values(component)) values[eid] = 0;
    }
    return eid;
  }

  remove(eid: number): void {
    this.eids.delete(this.ids[eid]);
    removeEntity(this.world, eid);
  }

  has(eid: number, component: Component): boolean {
    return hasComponent(this.world, eid, component);
  }

  /** The eids of the entities that have all these components, in id order. */
  with(...components: Component[]): number[] {
    const eids = components.length > 0 ? query(this.world, components) : this.eids.values();
    return Array.from(eids).sort((a, b) => this.ids[a] - this.ids[b]);
  }
}
