// Follows the scene's objects from frame to frame: reads the groups that are new, streams the shells that
// they wear, and tells where standing shadows have changed.
import { clamp } from '../../../shared/maths/scalar.ts';
import { createVector, type Vector } from '../../../shared/maths/vector.ts';
import type { Scene, VoxelInstance } from '../../../shared/view/scene.ts';
import type { Shell } from '../../../shared/voxels/shell.ts';
import { InstanceGroup, type ShellUse } from './instance-group.ts';
import type { ShellPool } from './shell-pool.ts';

/** Is given a box in the world, and how large the change within it is. */
export type ChangeListener = (centre: Vector, half: Vector, detailMetres: number) => void;

const centre = createVector();
const half = createVector();

export class InstanceGroups {
  standing: InstanceGroup[] = [];
  /** None, or one. */
  moving: InstanceGroup[] = [];
  /** How many frames have sent part of a shell to the GPU. */
  framesStreaming = 0;
  private readonly uses = new Map<Shell, ShellUse>();

  constructor(private readonly pool: ShellPool) {}

  /** `voxelAngle` is the width that a voxel should have at one metre. */
  update(scene: Scene, voxelAngle: number, onChange: ChangeListener): void {
    const lists = scene.standingObjects.filter((list) => list.length > 0);
    const isSame =
      lists.length === this.standing.length &&
      lists.every((list, index) => list === this.standing[index].instances);
    if (!isSame) this.replaceStanding(lists, onChange);
    this.moving = scene.objects.length > 0 ? [this.read(scene.objects)] : [];
    this.stream(scene.camera.position, voxelAngle, onChange);
  }

  private read(instances: readonly VoxelInstance[]): InstanceGroup {
    return new InstanceGroup(instances, (shell) => {
      let use = this.uses.get(shell);
      if (!use) this.uses.set(shell, (use = { shell, nearestVoxels: 0, resident: undefined }));
      return use;
    });
  }

  private replaceStanding(lists: (readonly VoxelInstance[])[], onChange: ChangeListener): void {
    const gone = new Map(this.standing.map((group) => [group.instances, group]));
    const added: InstanceGroup[] = [];
    this.standing = lists.map((list) => {
      const known = gone.get(list);
      if (gone.delete(list) && known) return known;
      added.push(this.read(list));
      return added[added.length - 1];
    });
    // An instance that has only moved to a new list casts the shadow that it did.
    const removed = [...gone.values()];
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

  private stream(eye: Vector, voxelAngle: number, onChange: ChangeListener): void {
    for (const use of this.uses.values()) use.nearestVoxels = Infinity;
    for (const groups of [this.standing, this.moving]) {
      for (const group of groups) {
        const metres = group.metresFrom(eye);
        for (const { use, voxelMetres } of group.shells)
          use.nearestVoxels = Math.min(use.nearestVoxels, metres / voxelMetres);
      }
    }

    const wanted = new Map<Shell, number>();
    const cellsBefore = new Map<ShellUse, number>();
    for (const use of this.uses.values()) {
      const { shell, nearestVoxels } = use;
      const level = Math.floor(Math.log2(nearestVoxels * voxelAngle));
      if (nearestVoxels === Infinity) this.uses.delete(shell);
      else wanted.set(shell, clamp(level, 0, shell.levels.length - 1));
      cellsBefore.set(use, cellOf(use));
    }
    if (this.pool.stream(wanted)) this.framesStreaming++;
    for (const [use, cell] of cellsBefore) {
      use.resident = this.pool.find(use.shell);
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

/** The side in voxels of the finest cells that are on the GPU. */
function cellOf({ resident }: ShellUse): number {
  return resident ? 1 << resident.finest : Infinity;
}
