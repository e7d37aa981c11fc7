// One Rapier world, for a group of bodies that are near each other. Rapier works in 32-bit floats,
// so each island has an origin of its own, and only offsets from it ever reach Rapier.
import type RAPIER from '@dimforge/rapier3d-compat';
import { assert } from '../errors.ts';
import type { Rotation } from '../maths/rotation.ts';
import { addScaled, createVector, subtract, toTuple, type Vector } from '../maths/vector.ts';
import { TICK_SECONDS } from '../simulation/time.ts';
import { BOUNCE, FRICTION, type BodyKind } from './bodies.ts';
import type { Ground } from './ground.ts';
import { rapier } from './rapier.ts';

const GRAVITY = createVector(0, -14, 0);
const AIR_DRAG = 0.05;

/** In world space. */
export interface BodyState {
  position: Vector;
  rotation: Rotation;
  velocity: Vector;
  spin: Vector;
}

export interface IslandSnapshot {
  origin: Vector;
  world: Uint8Array;
  bodies: [id: number, handle: number][];
  ground: [name: string, handle: number | null][];
}

export class Island {
  private readonly world: RAPIER.World;
  /** Rapier's handles, by entity id. */
  private readonly bodies: Map<number, number>;
  /** Rapier's handles, by the block's or object's name. A block without surface has null. */
  private readonly ground: Map<string, number | null>;

  constructor(
    readonly origin: Vector,
    saved?: IslandSnapshot,
  ) {
    const { World } = rapier();
    const world = saved ? World.restoreSnapshot(saved.world) : new World(GRAVITY);
    assert(world, 'a physics snapshot can be restored');
    this.world = world;
    this.world.timestep = TICK_SECONDS;
    this.bodies = new Map(saved?.bodies);
    this.ground = new Map(saved?.ground);
  }

  get ids(): number[] {
    return [...this.bodies.keys()];
  }

  holds(id: number): boolean {
    return this.bodies.has(id);
  }

  addBody(id: number, kind: BodyKind, { position, rotation, velocity, spin }: BodyState): void {
    const description = rapier()
      .RigidBodyDesc.dynamic()
      .setRotation(rotation)
      .setTranslation(...toTuple(subtract(createVector(), position, this.origin)))
      .setLinvel(...toTuple(velocity))
      .setAngvel(spin)
      .setLinearDamping(AIR_DRAG)
      .setAngularDamping(kind.spinDrag)
      .setCcdEnabled(true);
    const body = this.world.createRigidBody(description);
    for (const collider of kind.colliders)
      this.world.createCollider(collider.setFriction(FRICTION), body);
    this.bodies.set(id, body.handle);
  }

  removeBody(id: number): void {
    this.world.removeRigidBody(this.bodyOf(id));
    this.bodies.delete(id);
  }

  /** Overrides the position and the motion. */
  place(id: number, position: Vector, velocity: Vector, spin?: Vector): void {
    const body = this.bodyOf(id);
    body.setTranslation(subtract(createVector(), position, this.origin), true);
    body.setLinvel(velocity, true);
    if (spin) body.setAngvel(spin, true);
  }

  read(id: number): BodyState {
    const body = this.bodyOf(id);
    return {
      position: addScaled(createVector(), this.origin, body.translation(), 1),
      rotation: body.rotation(),
      velocity: body.linvel(),
      spin: body.angvel(),
    };
  }

  /** Makes the island's ground exactly this, by name, creating what it lacks. */
  fitGround(wanted: ReadonlyMap<string, Ground>): void {
    for (const name of [...this.ground.keys()]) if (!wanted.has(name)) this.invalidateGround(name);
    for (const [name, describe] of wanted) {
      if (this.ground.has(name)) continue;
      const description = describe(this.origin)?.setFriction(FRICTION).setRestitution(BOUNCE);
      this.ground.set(name, description ? this.world.createCollider(description).handle : null);
    }
  }

  /** Call when a piece of ground has changed or gone. Whatever rests on it must find out. */
  invalidateGround(name: string): void {
    const handle = this.ground.get(name);
    if (!this.ground.delete(name)) return;
    const collider = typeof handle === 'number' ? this.world.getCollider(handle) : null;
    if (collider) this.world.removeCollider(collider, false);
    for (const id of this.bodies.keys()) this.bodyOf(id).wakeUp();
  }

  step(): void {
    this.world.step();
  }

  save(): IslandSnapshot {
    return {
      origin: this.origin,
      world: this.world.takeSnapshot(),
      bodies: [...this.bodies],
      ground: [...this.ground],
    };
  }

  free(): void {
    this.world.free();
  }

  private bodyOf(id: number): RAPIER.RigidBody {
    const handle = this.bodies.get(id);
    const body = handle === undefined ? null : this.world.getRigidBody(handle);
    assert(body, 'the body is in this island');
    return body;
  }
}
