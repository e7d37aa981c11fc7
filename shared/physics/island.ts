// One Rapier world, for a group of bodies that are near each other. Rapier works in 32-bit floats,
// so each island has an origin of its own, and only offsets from it ever reach Rapier.
import RAPIER from '@dimforge/rapier3d-compat';
import { assert } from '../errors.ts';
import { addScaled, createVector, subtract, toTuple, type Vector } from '../maths/vector.ts';
import { TICK_SECONDS } from '../simulation/time.ts';
import { blockMetres } from '../terrain/lattice.ts';
import {
  indicesOf,
  readPosition,
  POSITION_OFFSET,
  VERTEX_BYTES,
  type BlockMesh,
} from '../terrain/mesh/vertex-format.ts';
import { BALL_RADIUS } from './ball.ts';

const GRAVITY = createVector(0, -14, 0);
const BOUNCE = 0.55;
const FRICTION = 0.8;
const AIR_DRAG = 0.05;
/** Stands in for rolling resistance, without which a ball never comes to rest. */
const SPIN_DRAG = 2.2;

/** In world space. */
export interface BodyState {
  position: Vector;
  velocity: Vector;
  spin: Vector;
}

export interface IslandSnapshot {
  origin: Vector;
  world: Uint8Array;
  bodies: [id: number, handle: number][];
  ground: [block: string, handle: number | null][];
}

export class Island {
  private readonly world: RAPIER.World;
  /** Rapier's handles, by entity id. */
  private readonly bodies: Map<number, number>;
  /** Rapier's handles, by block. A block without surface has null. */
  private readonly ground: Map<string, number | null>;

  constructor(
    readonly origin: Vector,
    saved?: IslandSnapshot,
  ) {
    const world = saved ? RAPIER.World.restoreSnapshot(saved.world) : new RAPIER.World(GRAVITY);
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

  addBall(id: number, { position, velocity, spin }: BodyState): void {
    const description = RAPIER.RigidBodyDesc.dynamic()
      .setTranslation(...toTuple(subtract(createVector(), position, this.origin)))
      .setLinvel(...toTuple(velocity))
      .setAngvel(spin)
      .setLinearDamping(AIR_DRAG)
      .setAngularDamping(SPIN_DRAG)
      .setCcdEnabled(true);
    const body = this.world.createRigidBody(description);
    this.world.createCollider(
      RAPIER.ColliderDesc.ball(BALL_RADIUS).setRestitution(BOUNCE).setFriction(FRICTION),
      body,
    );
    this.bodies.set(id, body.handle);
  }

  removeBody(id: number): void {
    this.world.removeRigidBody(this.bodyOf(id));
    this.bodies.delete(id);
  }

  /** Overrides the position and velocity. */
  place(id: number, position: Vector, velocity: Vector): void {
    const body = this.bodyOf(id);
    body.setTranslation(subtract(createVector(), position, this.origin), true);
    body.setLinvel(velocity, true);
  }

  read(id: number): BodyState {
    const body = this.bodyOf(id);
    return {
      position: addScaled(createVector(), this.origin, body.translation(), 1),
      velocity: body.linvel(),
      spin: body.angvel(),
    };
  }

  /** Makes the island's ground exactly these blocks, meshing the ones that it lacks. */
  fitGround(blocks: ReadonlyMap<string, () => BlockMesh | undefined>): void {
    for (const block of [...this.ground.keys()]) if (!blocks.has(block)) this.dropGround(block);
    for (const [block, createMesh] of blocks) {
      if (this.ground.has(block)) continue;
      const mesh = createMesh();
      this.ground.set(block, mesh ? this.createGround(mesh) : null);
    }
  }

  /** Call when a block's surface has changed. Whatever rests on it must find out. */
  invalidateGround(block: string): void {
    if (!this.ground.has(block)) return;
    this.dropGround(block);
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

  private dropGround(block: string): void {
    const handle = this.ground.get(block);
    const collider = typeof handle === 'number' ? this.world.getCollider(handle) : null;
    if (collider) this.world.removeCollider(collider, false);
    this.ground.delete(block);
  }

  private createGround(mesh: BlockMesh): number {
    const view = new DataView(mesh.data.buffer, mesh.data.byteOffset);
    const corner = createVector(
      mesh.x * blockMetres(0),
      mesh.y * blockMetres(0),
      mesh.z * blockMetres(0),
    );
    const positions = new Float32Array(mesh.vertexCount * 3);
    const point = createVector();
    for (let i = 0; i < mesh.vertexCount; i++) {
      readPosition(point, view, i * VERTEX_BYTES + POSITION_OFFSET, mesh.level, corner);
      positions.set(toTuple(subtract(point, point, this.origin)), i * 3);
    }
    const description = RAPIER.ColliderDesc.trimesh(positions, Uint32Array.from(indicesOf(mesh)));
    return this.world.createCollider(description.setFriction(FRICTION).setRestitution(BOUNCE))
      .handle;
  }
}
