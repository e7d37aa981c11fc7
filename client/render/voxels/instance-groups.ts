// Follows the scene's objects from frame to frame: reads the groups that are new, streams the shells that
// they wear, and tells where standing shadows have changed.
import { clamp } from '../../../shared/maths/scalar.ts';
import { copyVector, createVector, distance, type Vector } from '../../../shared/maths/vector.ts';
import type { Scene, VoxelInstance } from '../../../shared/view/scene.ts';
import { opaquePartOf, type Shell } from '../../../shared/voxels/shell.ts';
import { GroupIndex } from './group-index.ts';
import { InstanceGroup, createShellUse, type ShellUse } from './instance-group.ts';
import type { ShellPool } from './shell-pool.ts';

/** Is given a box in the world, and how large the change within it is. */
export type ChangeListener = (centre: Vector, half: Vector, detailMetres: number) => void;

const MEASURING_FRAMES = 8;
const FEW_GROUPS = 400;
const JUMP_METRES = 4;

const centre = createVector();
const half = createVector();

export class InstanceGroups {
  standing: InstanceGroup[] = [];
  readonly index = new GroupIndex();
  /** The few standing groups that have any glass, and those with anything that glows. */
  readonly glazed = new Set<InstanceGroup>();
  readonly glowing = new Set<InstanceGroup>();
  /** None, or one. */
  moving: InstanceGroup[] = [];
  /** How many frames have sent part of a shell to the GPU. */
  framesStreaming = 0;
  private frames = 0;
  private readonly lastEye = createVector();
  private readonly known = new WeakMap<readonly VoxelInstance[], InstanceGroup>();
  private readonly uses = new Map<Shell, ShellUse>();

  constructor(private readonly pool: ShellPool) {}

  /** `voxelAngle` is the width that a voxel should have at one metre. */
  update(scene: Scene, voxelAngle: number, onChange: ChangeListener): void {
    const eye = scene.camera.position;
    this.follow(scene.standingObjects, eye, onChange);
    this.moving = scene.objects.length > 0 ? [this.read(scene.objects)] : [];
    this.measure(eye);
    this.stream(voxelAngle, onChange);
  }

  private read(instances: readonly VoxelInstance[]): InstanceGroup {
    return new InstanceGroup(instances, (shell) => {
      let use = this.uses.get(shell);
      if (!use) this.uses.set(shell, (use = createShellUse(shell)));
      return use;
    });
  }

  private follow(lists: Scene['standingObjects'], eye: Vector, onChange: ChangeListener): void {
    const before = this.standing;
    const frame = ++this.frames;
    const added: InstanceGroup[] = [];
    this.standing = [];
    // Lists mostly keep their order, which spares looking each one up.
    let next = 0;
    for (const list of lists) {
      if (list.length === 0) continue;
      let group = before.at(next)?.instances === list ? before[next] : this.known.get(list);
      if (group?.seenInFrame === frame - 1) next = group.order + 1;
      else {
        this.known.set(list, (group = this.read(list)));
        group.turn = (frame + added.push(group)) % MEASURING_FRAMES;
        noteDistance(group, eye);
      }
      group.seenInFrame = frame;
      group.order = this.standing.push(group) - 1;
    }
    const removed = before.filter(({ seenInFrame }) => seenInFrame !== frame);
    for (const group of removed) {
      this.index.remove(group);
      this.glazed.delete(group);
      this.glowing.delete(group);
    }
    for (const group of added) {
      this.index.add(group);
      if (group.shells.some(({ use }) => use.shell.parts)) this.glazed.add(group);
      if (group.glowing.length > 0) this.glowing.add(group);
    }
    // An instance that has only moved to a new list casts the shadow that it did.
    for (const [groups, others] of [
      [added, removed],
      [removed, added],
    ]) {
      const kept = new Set(others.flatMap(({ instances }) => instances));
      for (const group of groups) {
        group.instances.forEach((instance, index) => {
          if (kept.has(instance)) return;
          group.boundOne(index, centre, half);
          onChange(centre, half, Infinity);
        });
      }
    }
  }

  /** Standing groups take turns, unless the eye has jumped. So a distance is the least of the last few frames. */
  private measure(eye: Vector): void {
    const turn = this.frames % MEASURING_FRAMES;
    const hasJumped = distance(eye, this.lastEye) > JUMP_METRES;
    copyVector(this.lastEye, eye);
    if (turn === 0) {
      for (const use of this.uses.values()) {
        use.nearestVoxels = use.nearestThisRound;
        use.nearestThisRound = Infinity;
      }
    }
    const isEveryTurn = hasJumped || this.standing.length < FEW_GROUPS;
    for (const group of this.standing)
      if (isEveryTurn || group.turn === turn) noteDistance(group, eye);
    for (const group of this.moving) noteDistance(group, eye);
  }

  private stream(voxelAngle: number, onChange: ChangeListener): void {
    const wanted = new Map<Shell, number>();
    const cellsBefore = new Map<ShellUse, number>();
    for (const use of this.uses.values()) {
      const { shell, nearestVoxels } = use;
      const level = Math.floor(Math.log2(nearestVoxels * voxelAngle));
      if (nearestVoxels === Infinity) this.uses.delete(shell);
      else
        for (const part of [opaquePartOf(shell), shell.parts?.glass])
          if (part) wanted.set(part, clamp(level, 0, shell.levels.length - 1));
      cellsBefore.set(use, cellOf(use));
    }
    if (this.pool.stream(wanted)) this.framesStreaming++;
    for (const [use, cell] of cellsBefore) {
      use.resident = this.pool.find(opaquePartOf(use.shell));
      use.glass = this.pool.find(use.shell.parts?.glass);
      if (cellOf(use) >= cell) cellsBefore.delete(use);
    }
    if (cellsBefore.size > 0) this.reportFiner(cellsBefore, onChange);
  }

  private reportFiner(cellsBefore: ReadonlyMap<ShellUse, number>, onChange: ChangeListener): void {
    for (const group of this.standing) {
      group.uses.forEach((use, index) => {
        const cell = cellsBefore.get(use);
        if (cell === undefined) return;
        group.boundOne(index, centre, half);
        onChange(centre, half, cell * group.instances[index].voxelMetres);
      });
    }
  }
}

function noteDistance(group: InstanceGroup, eye: Vector): void {
  const metres = group.metresFrom(eye);
  for (const { use, voxelMetres } of group.shells) {
    use.nearestThisRound = Math.min(use.nearestThisRound, metres / voxelMetres);
    use.nearestVoxels = Math.min(use.nearestVoxels, use.nearestThisRound);
  }
}

/** The side in voxels of the finest cells that are on the GPU. */
function cellOf({ resident }: ShellUse): number {
  return resident ? 1 << resident.finest : Infinity;
}
