// The standing groups' boxes, side by side in one array. A far view has thousands of groups, and asking
// each one for its box would cost more in missed caches than all the rest of the culling.
import { createVector, type Vector } from '../../../shared/maths/vector.ts';
import { mayBeInView } from '../projection.ts';
import type { InstanceGroup } from './instance-group.ts';

/** A centre, and half of each side. */
const STRIDE = 6;

const centre = createVector();
const half = createVector();

export class GroupIndex {
  private readonly groups: InstanceGroup[] = [];
  private readonly slots = new Map<InstanceGroup, number>();
  private boxes = new Float64Array(0);

  add(group: InstanceGroup): void {
    const slot = this.groups.push(group) - 1;
    this.slots.set(group, slot);
    if (this.boxes.length <= slot * STRIDE) {
      const grown = new Float64Array(2 * (slot + 1) * STRIDE);
      grown.set(this.boxes);
      this.boxes = grown;
    }
    const { centre, half } = group;
    this.boxes.set([centre.x, centre.y, centre.z, half.x, half.y, half.z], slot * STRIDE);
  }

  /** The last takes its place. */
  remove(group: InstanceGroup): void {
    const slot = this.slots.get(group);
    const last = slot === undefined ? undefined : this.groups.pop();
    if (slot === undefined || !last) return;
    this.slots.delete(group);
    if (last === group) return;
    this.groups[slot] = last;
    this.slots.set(last, slot);
    this.boxes.copyWithin(
      slot * STRIDE,
      this.groups.length * STRIDE,
      (this.groups.length + 1) * STRIDE,
    );
  }

  inView(matrix: Float32Array, eye: Vector): InstanceGroup[] {
    const { boxes } = this;
    return this.groups.filter((_, slot) => {
      const at = slot * STRIDE;
      centre.x = boxes[at] - eye.x;
      centre.y = boxes[at + 1] - eye.y;
      centre.z = boxes[at + 2] - eye.z;
      half.x = boxes[at + 3];
      half.y = boxes[at + 4];
      half.z = boxes[at + 5];
      return mayBeInView(matrix, centre, half);
    });
  }

  /** Those that may reach between two distances from the world's origin, along a direction. */
  between({ x, y, z }: Vector, least: number, most: number): InstanceGroup[] {
    const { boxes } = this;
    return this.groups.filter((_, slot) => {
      const at = slot * STRIDE;
      const along = boxes[at] * x + boxes[at + 1] * y + boxes[at + 2] * z;
      const reach = boxes[at + 3] + boxes[at + 4] + boxes[at + 5];
      return along + reach > least && along - reach < most;
    });
  }
}
