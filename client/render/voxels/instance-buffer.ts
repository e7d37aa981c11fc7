// Instances on the GPU, as shaders/voxels/columns.wesl reads them.
import { rotate } from '../../../shared/maths/rotation.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import type { InstanceGroup, Placed } from './instance-group.ts';
import type { Resident } from './shell-pool.ts';

const INSTANCE_WORDS = 16;

const inGrid = createVector();

export function countInstances(groups: readonly InstanceGroup[]): number {
  return groups.reduce((sum, { instances }) => sum + instances.length, 0);
}

export class InstanceBuffer {
  readonly data: GrowingBuffer;
  count = 0;

  constructor(device: GPUDevice, label: string) {
    this.data = new GrowingBuffer(device, label, GPUBufferUsage.STORAGE);
  }

  /** Empties it, and makes room. */
  begin(mostInstances: number): void {
    this.count = 0;
    this.data.prepare(mostInstances * INSTANCE_WORDS * 4);
  }

  /** `nearest` is for the sweep: along the ground, no part of this or any later instance is nearer. */
  add(placed: Placed, { shell, table, finest, palette }: Resident, nearest = 0): void {
    const { floats, words } = this.data;
    const { size, levels } = shell;
    const { rotation, voxelMetres } = placed;
    const at = this.count++ * INSTANCE_WORDS;
    rotate(inGrid, placed, rotation, -1);
    floats[at] = size[0] / 2 - inGrid.x / voxelMetres;
    floats[at + 1] = size[1] / 2 - inGrid.y / voxelMetres;
    floats[at + 2] = size[2] / 2 - inGrid.z / voxelMetres;
    floats[at + 3] = voxelMetres;
    floats[at + 4] = -rotation.x;
    floats[at + 5] = -rotation.y;
    floats[at + 6] = -rotation.z;
    floats[at + 7] = rotation.w;
    floats[at + 8] = size[0];
    floats[at + 9] = size[1];
    floats[at + 10] = size[2];
    words[at + 11] = table;
    floats[at + 12] = 1 << finest;
    floats[at + 13] = 1 << (levels.length - 1);
    floats[at + 14] = palette;
    floats[at + 15] = nearest;
  }

  upload(): void {
    this.data.upload(this.count * INSTANCE_WORDS * 4);
  }
}
