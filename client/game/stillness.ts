// Spares a software GPU, which takes every core for every frame. While nothing but waves, clouds and grass
// would change, the picture is drawn once more at full resolution and then left as it is.
import { setDirection } from '../../shared/maths/angles.ts';
import { mixHash } from '../../shared/maths/hash.ts';
import { createVector, distance, dot, subtract, type Vector } from '../../shared/maths/vector.ts';
import type { Figure, Scene, ShownBake, VoxelInstance } from '../../shared/view/scene.ts';

const REFINE_AFTER_MS = 700;
/** Differences below a thousandth cannot be seen, and easing takes for ever to finish them. */
const STEPS = 1000;
const MAX_RETRIES = 3;
const NOTICED_METRES = 24;
const SMALL_METRES = 0.4;

export type FrameNeed = 'moving' | 'refine' | 'none';

function describe({
  body,
  bones,
  position,
  skinning,
  colours,
  weightsOf,
  column,
  styles,
}: Figure): unknown {
  const pose = bones.data.reduce((hash, value) => mixHash(hash, Math.round(value * STEPS)), 0);
  return [
    body.levelVertices,
    pose,
    position,
    skinning,
    colours,
    weightsOf,
    column,
    styles.map((style) => style?.name),
  ];
}

/** Whether something small that moves is worth a frame. Far creatures and what they carry wait for one, as clouds do. */
function isNoticed({ camera }: Scene, position: Vector, metresTall: number): boolean {
  const offset = subtract(createVector(), position, camera.position);
  const ahead = dot(offset, setDirection(createVector(), camera.yaw, camera.pitch));
  return (
    metresTall > SMALL_METRES ||
    (ahead > -2 && distance(position, camera.position) < NOTICED_METRES)
  );
}

export class Stillness {
  private signature = '';
  private changedMs = 0;
  private isRefined = false;
  private retries = 0;
  private readonly serials = new WeakMap<object, number>();
  private serialCount = 0;
  private groups: Scene['standingObjects'] = [];
  private groupChanges = 0;

  /** `others` is whatever else shows in the picture, as anything that JSON can hold. */
  judge(scene: Scene, others: unknown, nowMs: number): FrameNeed {
    const { camera, brush, figures, balls, morphs, isStudio, objects, standingObjects } = scene;
    const signature = JSON.stringify(
      [
        camera,
        brush,
        figures.map(describe),
        balls,
        this.describeCreatures(scene),
        scene.bakes.map((shown) => this.describeBake(shown)),
        objects
          .filter(({ position, shell, voxelMetres }) =>
            isNoticed(scene, position, shell.size[1] * voxelMetres),
          )
          .map((instance) => this.describeObject(instance)),
        this.countChanges(standingObjects),
        morphs.map(({ grown }) => grown),
        isStudio,
        scene.hour,
        scene.cutMetres,
        scene.inspection,
        this.describeSculpt(scene.sculpt),
        others,
      ],
      (_key, value: unknown) => (typeof value === 'number' ? Math.round(value * STEPS) : value),
    );
    if (signature !== this.signature) {
      this.signature = signature;
      this.changedMs = nowMs;
      this.isRefined = false;
      this.retries = 0;
      return 'moving';
    }
    if (this.isRefined || nowMs - this.changedMs < REFINE_AFTER_MS) return 'none';
    this.isRefined = true;
    return 'refine';
  }

  /** The refined picture was short of something that another try may have. */
  retry(): void {
    if (this.retries++ < MAX_RETRIES) this.isRefined = false;
  }

  private describeCreatures(scene: Scene): unknown {
    const near = scene.creatures.filter(({ position }) => isNoticed(scene, position, 0));
    const looks = near.map(({ mesh, coat, position, heading, jelly }) => [
      jelly,
      this.serialOf(mesh),
      this.serialOf(coat),
      position,
      heading,
    ]);
    return [scene.creatures.length, looks];
  }

  private describeBake({ bake, frame, placement, tints }: ShownBake): unknown {
    const { x, y, z, rotation, scale } = placement;
    return [this.serialOf(bake), frame, x, y, z, rotation, scale, tints && this.serialOf(tints)];
  }

  private describeSculpt(sculpt: Scene['sculpt']): unknown {
    const parts = sculpt?.parts.map(({ mesh, colour }) => [this.serialOf(mesh), colour]);
    return [parts, sculpt?.sheets, sculpt?.position];
  }

  private countChanges(groups: Scene['standingObjects']): number {
    const before = this.groups;
    this.groups = [...groups];
    const isSame =
      groups.length === before.length && groups.every((group, i) => group === before[i]);
    return (this.groupChanges += Number(!isSame));
  }

  private describeObject({ shell, position, rotation, voxelMetres }: VoxelInstance): unknown {
    return [this.serialOf(shell), position, [...rotation], voxelMetres * shell.size[1]];
  }

  /** Stands for something that is too large to describe, and is replaced when it changes. */
  private serialOf(thing: object): number {
    const serial = this.serials.get(thing) ?? this.serialCount++;
    this.serials.set(thing, serial);
    return serial;
  }
}
