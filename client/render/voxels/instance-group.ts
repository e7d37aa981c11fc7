// A list of instances as plain numbers, with a box around them all. A standing group is read once, and
// then costs a frame nothing if its box is out of view.
import { isUpright, rotate } from '../../../shared/maths/rotation.ts';
import { createVector, lengthOf, setVector, type Vector } from '../../../shared/maths/vector.ts';
import { MOST_GROWTH, SINK_PER_METRE, thinnedScale } from '../../../shared/view/forest/thinning.ts';
import type { VoxelInstance } from '../../../shared/view/scene.ts';
import type { Shell } from '../../../shared/voxels/shell.ts';
import type { Resident } from './shell-pool.ts';

/** What has shrunk to less than this is not drawn. */
const LEAST_SCALE = 0.02;

// The numbers kept for each instance.
const FLOOR = 0;
const TO_CENTRE = 3;
const GROUND_RADIUS = 6;
const HALF_HEIGHT = 7;
const FROM_METRES = 8;
const UNTIL_METRES = 9;
const VOXEL_METRES = 10;
const ROTATION = 11;
const STRIDE = 15;

/** What is known of a shell in this frame. Its instances share one, which saves each a look-up. */
export interface ShellUse {
  readonly shell: Shell;
  /** How many voxels away its nearest instance is. */
  nearestVoxels: number;
  /** The same, among the groups that have had their turn to be measured. */
  nearestThisRound: number;
  /** Its opaque part, and its glass. */
  resident: Resident | undefined;
  glass?: Resident;
}

export function createShellUse(shell: Shell): ShellUse {
  return { shell, nearestVoxels: Infinity, nearestThisRound: Infinity, resident: undefined };
}

/** One instance as it is drawn from an eye. The position is the middle of its box, from the eye. */
export class Placed implements Vector {
  x = 0;
  y = 0;
  z = 0;
  /** Of an upright cylinder around it. */
  groundRadius = 0;
  halfHeight = 0;
  voxelMetres = 0;
  readonly rotation = { x: 0, y: 0, z: 0, w: 1 };
}

const point = createVector();
const reach = createVector();

export class InstanceGroup {
  /** The box holds every instance at any size that thinning gives it. */
  readonly centre = createVector();
  readonly half = createVector();
  /** Beyond this distance from the box nothing in it is drawn. */
  readonly untilMetres: number = 0;
  /** For each instance. */
  readonly uses: ShellUse[];
  /** Each shell once, with the largest voxels that it is drawn with. */
  readonly shells: { use: ShellUse; voxelMetres: number }[];
  readonly glowing: VoxelInstance[];
  /** For InstanceGroups: the last frame that had it, its place among that frame's, and when it is measured. */
  seenInFrame = 0;
  order = 0;
  turn = 0;
  private readonly numbers: Float64Array;

  constructor(
    readonly instances: readonly VoxelInstance[],
    useOf: (shell: Shell) => ShellUse,
  ) {
    this.numbers = new Float64Array(instances.length * STRIDE);
    this.uses = instances.map(({ shell }) => useOf(shell));
    this.glowing = instances.filter(({ shell }) => shell.glow);
    const largest = new Map<ShellUse, number>();
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    for (const [index, instance] of instances.entries()) {
      const { thinning, voxelMetres } = instance;
      const use = this.uses[index];
      largest.set(use, Math.max(voxelMetres, largest.get(use) ?? 0));
      this.untilMetres = Math.max(this.untilMetres, thinning?.untilMetres ?? Infinity);
      this.read(index, instance);
      this.boundOne(index, point, reach);
      [point.x - reach.x, point.y - reach.y, point.z - reach.z].forEach(
        (least, axis) => (low[axis] = Math.min(low[axis], least)),
      );
      [point.x + reach.x, point.y + reach.y, point.z + reach.z].forEach(
        (most, axis) => (high[axis] = Math.max(high[axis], most)),
      );
    }
    this.shells = Array.from(largest, ([use, voxelMetres]) => ({ use, voxelMetres }));
    setVector(this.centre, (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2);
    setVector(this.half, (high[0] - low[0]) / 2, (high[1] - low[1]) / 2, (high[2] - low[2]) / 2);
  }

  metresFrom(eye: Vector): number {
    const { centre, half } = this;
    return lengthOf(
      Math.max(0, Math.abs(centre.x - eye.x) - half.x),
      Math.max(0, Math.abs(centre.y - eye.y) - half.y),
      Math.max(0, Math.abs(centre.z - eye.z) - half.z),
    );
  }

  /** Sets a box in the world that holds one instance at any size that thinning gives it. */
  boundOne(index: number, centre: Vector, half: Vector): void {
    const { numbers } = this;
    const at = index * STRIDE;
    const isThinned = numbers[at + UNTIL_METRES] < Infinity;
    const growth = isThinned ? MOST_GROWTH : 1;
    const halfSink = isThinned ? (numbers[at + UNTIL_METRES] * SINK_PER_METRE) / 2 : 0;
    setVector(
      centre,
      numbers[at + FLOOR] + numbers[at + TO_CENTRE] * growth,
      numbers[at + FLOOR + 1] + numbers[at + TO_CENTRE + 1] * growth - halfSink,
      numbers[at + FLOOR + 2] + numbers[at + TO_CENTRE + 2] * growth,
    );
    const radius = numbers[at + GROUND_RADIUS] * growth;
    setVector(half, radius, numbers[at + HALF_HEIGHT] * growth + halfSink, radius);
  }

  /** Returns whether the instance is drawn at all from this eye. */
  place(index: number, eye: Vector, out: Placed): boolean {
    const { numbers } = this;
    const at = index * STRIDE;
    const x = numbers[at + FLOOR] - eye.x;
    let y = numbers[at + FLOOR + 1] - eye.y;
    const z = numbers[at + FLOOR + 2] - eye.z;
    const metres = lengthOf(x, y, z);
    const untilMetres = numbers[at + UNTIL_METRES];
    let scale = 1;
    if (untilMetres < Infinity) {
      const fromMetres = numbers[at + FROM_METRES];
      scale = thinnedScale(metres, fromMetres, untilMetres);
      y -= Math.max(0, metres - fromMetres) * SINK_PER_METRE;
    }
    if (scale < LEAST_SCALE) return false;
    out.x = x + numbers[at + TO_CENTRE] * scale;
    out.y = y + numbers[at + TO_CENTRE + 1] * scale;
    out.z = z + numbers[at + TO_CENTRE + 2] * scale;
    out.groundRadius = numbers[at + GROUND_RADIUS] * scale;
    out.halfHeight = numbers[at + HALF_HEIGHT] * scale;
    out.voxelMetres = numbers[at + VOXEL_METRES] * scale;
    out.rotation.x = numbers[at + ROTATION];
    out.rotation.y = numbers[at + ROTATION + 1];
    out.rotation.z = numbers[at + ROTATION + 2];
    out.rotation.w = numbers[at + ROTATION + 3];
    return true;
  }

  private read(index: number, instance: VoxelInstance): void {
    const { shell, position, rotation, voxelMetres, thinning } = instance;
    const { numbers } = this;
    const at = index * STRIDE;
    const [width, height, depth] = shell.size;
    const turn = { x: rotation[0], y: rotation[1], z: rotation[2], w: rotation[3] };
    const radius = (lengthOf(width, height, depth) * voxelMetres) / 2;
    const halfHeight = (height * voxelMetres) / 2;
    rotate(point, setVector(point, 0, halfHeight, 0), turn);
    numbers.set([position.x, position.y, position.z, point.x, point.y, point.z], at + FLOOR);
    numbers[at + GROUND_RADIUS] = isUpright(turn)
      ? (lengthOf(width, 0, depth) * voxelMetres) / 2
      : radius;
    numbers[at + HALF_HEIGHT] = isUpright(turn) ? halfHeight : radius;
    numbers[at + FROM_METRES] = thinning?.fromMetres ?? Infinity;
    numbers[at + UNTIL_METRES] = thinning?.untilMetres ?? Infinity;
    numbers[at + VOXEL_METRES] = voxelMetres;
    numbers.set(rotation, at + ROTATION);
  }
}
