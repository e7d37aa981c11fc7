// The instances that are in view: those for the sweep first, and then those for the caster of boxes.
import { isUpright } from '../../../shared/maths/rotation.ts';
import { createVector, setVector, type Vector } from '../../../shared/maths/vector.ts';
import { mayBeInView } from '../projection.ts';
import { Bearings } from './bearings.ts';
import { InstanceBuffer, countInstances } from './instance-buffer.ts';
import { Placed, type InstanceGroup } from './instance-group.ts';

export interface Viewpoint {
  eye: Vector;
  matrix: Float32Array;
  /** Whether upright instances go to the sweep. */
  sweeps: boolean;
  hides: Hider | undefined;
}

/** Says which objects are left out of the picture, by their middles relative to the eye. */
export type Hider = (middle: Vector) => boolean;

const placed = new Placed();
const half = createVector();

export class InstanceList {
  readonly buffer: InstanceBuffer;
  readonly bearings = new Bearings();
  swept = 0;
  boxed = 0;

  constructor(device: GPUDevice) {
    this.buffer = new InstanceBuffer(device, 'voxel instances');
  }

  write(groups: readonly InstanceGroup[], viewpoint: Viewpoint): void {
    const { eye } = viewpoint;
    const { buffer, bearings } = this;
    const inView = groups.filter((group) => group.metresFrom(eye) < group.untilMetres);
    const most = countInstances(inView);
    buffer.begin(most);
    bearings.begin(most);
    const withBoxes = inView.filter((group) => this.addGroup(group, viewpoint, true));
    this.swept = buffer.count;
    for (const group of withBoxes) this.addGroup(group, viewpoint, false);
    this.boxed = buffer.count - this.swept;
    buffer.upload();
  }

  /** Adds the instances for one of the casters. Returns whether there are any for the other. */
  private addGroup(
    group: InstanceGroup,
    { eye, matrix, sweeps, hides }: Viewpoint,
    isForSweep: boolean,
  ): boolean {
    const { uses } = group;
    let hasOthers = false;
    for (let index = 0; index < uses.length; index++) {
      const { resident } = uses[index];
      if (!resident || !group.place(index, eye, placed)) continue;
      setVector(half, placed.groundRadius, placed.halfHeight, placed.groundRadius);
      if (!mayBeInView(matrix, placed, half) || hides?.(placed)) continue;
      if ((sweeps && isUpright(placed.rotation)) !== isForSweep) hasOthers = true;
      else this.buffer.add(placed, resident, isForSweep ? this.bearings.add(placed) : 0);
    }
    return hasOthers;
  }
}
