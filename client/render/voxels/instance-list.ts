// This frame's instances on the GPU, as shaders/voxels/columns.wesl reads them: from near to far, with
// those for the sweep first, then those for the caster of boxes, then those that only cast shadows.
import { quat, vec3 } from 'wgpu-matrix';
import { clamp } from '../../../shared/maths/scalar.ts';
import { createVector, lengthOf, setVector, type Vector } from '../../../shared/maths/vector.ts';
import type { VoxelInstance } from '../../../shared/view/scene.ts';
import type { Shell } from '../../../shared/voxels/shell.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import { mayBeInView } from '../projection.ts';
import type { Resident, ShellPool } from './shell-pool.ts';

const INSTANCE_WORDS = 16;

/** An instance and the sphere around it, from the eye. */
export interface Bounded extends Vector {
  instance: VoxelInstance;
  radius: number;
  /** Of the circle around it, seen from above. */
  groundRadius: number;
  isUpright: boolean;
  isInView: boolean;
}

const point = vec3.create();
const toGrid = quat.create();
const half = createVector();

function bound(instance: VoxelInstance, eye: Vector, matrix: Float32Array): Bounded {
  const {
    shell: { size },
    position,
    rotation,
    voxelMetres,
  } = instance;
  vec3.transformQuat(vec3.set(0, (size[1] * voxelMetres) / 2, 0, point), rotation, point);
  const radius = (lengthOf(...size) * voxelMetres) / 2;
  const isUpright = rotation[0] === 0 && rotation[2] === 0;
  const groundRadius = isUpright ? (lengthOf(size[0], 0, size[2]) * voxelMetres) / 2 : radius;
  const centre = createVector(
    position.x - eye.x + point[0],
    position.y - eye.y + point[1],
    position.z - eye.z + point[2],
  );
  setVector(half, groundRadius, isUpright ? (size[1] * voxelMetres) / 2 : radius, groundRadius);
  return {
    ...centre,
    instance,
    radius,
    groundRadius,
    isUpright,
    isInView: mayBeInView(matrix, centre, half),
  };
}

function nearestOf({ x, z, groundRadius }: Bounded): number {
  return Math.max(0, lengthOf(x, 0, z) - groundRadius);
}

export interface Viewpoint {
  eye: Vector;
  matrix: Float32Array;
  /** The width that a voxel should have at one metre. */
  voxelAngle: number;
  /** Whether upright instances go to the sweep. */
  sweeps: boolean;
}

export class InstanceList {
  readonly data: GrowingBuffer;
  swept: Bounded[] = [];
  boxed = 0;
  count = 0;

  constructor(
    device: GPUDevice,
    private readonly pool: ShellPool,
  ) {
    this.data = new GrowingBuffer(device, 'voxel instances', GPUBufferUsage.STORAGE);
  }

  /** Returns whether any shell became finer. */
  write(
    instances: readonly VoxelInstance[],
    { eye, matrix, voxelAngle, sweeps }: Viewpoint,
  ): boolean {
    const bounded = instances.map((instance) => bound(instance, eye, matrix));
    const wanted = new Map<Shell, number>();
    for (const {
      instance: { shell, voxelMetres },
      x,
      y,
      z,
      radius,
    } of bounded) {
      const voxels = (Math.max(0, lengthOf(x, y, z) - radius) * voxelAngle) / voxelMetres;
      const level = clamp(Math.floor(Math.log2(voxels)), 0, shell.levels.length - 1);
      wanted.set(shell, Math.min(level, wanted.get(shell) ?? Infinity));
    }
    const hasArrivals = this.pool.stream(wanted);

    const groupOf = ({ isInView, isUpright }: Bounded): number =>
      isInView ? Number(!(isUpright && sweeps)) : 2;
    const shown = bounded
      .flatMap((item) => {
        const resident = this.pool.find(item.instance.shell);
        return resident ? { item, resident, group: groupOf(item), nearest: nearestOf(item) } : [];
      })
      .sort((a, b) => a.group - b.group || a.nearest - b.nearest);
    this.swept = shown.filter(({ group }) => group === 0).map(({ item }) => item);
    this.boxed = shown.filter(({ group }) => group === 1).length;
    this.count = shown.length;
    this.data.prepare(this.count * INSTANCE_WORDS * 4);
    shown.forEach(({ item, resident, nearest }, i) =>
      this.pack(i * INSTANCE_WORDS, item, resident, nearest),
    );
    this.data.upload(this.count * INSTANCE_WORDS * 4);
    return hasArrivals;
  }

  private pack(
    at: number,
    { instance, x, y, z }: Bounded,
    resident: Resident,
    nearest: number,
  ): void {
    const { floats, words } = this.data;
    const {
      shell: { size, levels },
      rotation,
      voxelMetres,
    } = instance;
    vec3.transformQuat(vec3.set(-x, -y, -z, point), quat.conjugate(rotation, toGrid), point);
    for (let axis = 0; axis < 3; axis++)
      floats[at + axis] = point[axis] / voxelMetres + size[axis] / 2;
    floats[at + 3] = voxelMetres;
    floats.set(toGrid, at + 4);
    floats.set(size, at + 8);
    words[at + 11] = resident.table;
    floats[at + 12] = 1 << resident.finest;
    floats[at + 13] = 1 << (levels.length - 1);
    floats[at + 14] = resident.palette;
    floats[at + 15] = nearest;
  }
}
