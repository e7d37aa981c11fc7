// Spares a software GPU, which takes every core for every frame. While nothing but waves and clouds
// would change, the picture is drawn once more at full resolution and then left as it is.
import { hashBytes } from '../../shared/maths/hash.ts';
import { LIMB_BYTES } from '../../shared/view/limb-list.ts';
import type { Scene } from '../../shared/view/scene.ts';

const REFINE_AFTER_MS = 700;

export type FrameNeed = 'moving' | 'refine' | 'none';

export class Stillness {
  private signature = '';
  private changedMs = 0;
  private isRefined = false;

  /** `others` is whatever else shows in the picture, as anything that JSON can hold. */
  judge({ camera, brush, limbs, morphs }: Scene, others: unknown, nowMs: number): FrameNeed {
    const limbBytes = new Uint8Array(limbs.data.buffer, 0, limbs.count * LIMB_BYTES);
    const signature = JSON.stringify(
      [camera, brush, hashBytes(limbBytes), morphs.map(({ grown }) => grown), others],
      (_key, value: unknown) => (typeof value === 'number' ? Math.round(value * 1000) : value),
    );
    if (signature !== this.signature) {
      this.signature = signature;
      this.changedMs = nowMs;
      this.isRefined = false;
      return 'moving';
    }
    if (this.isRefined || nowMs - this.changedMs < REFINE_AFTER_MS) return 'none';
    this.isRefined = true;
    return 'refine';
  }
}
