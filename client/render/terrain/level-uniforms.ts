// Packs each level's morph for shaders/terrain/morph.wesl.
import { wrap } from '../../../shared/maths/scalar.ts';
import { AXES, createVector, subtract, type Vector } from '../../../shared/maths/vector.ts';
import { COARSEST_LEVEL, DETAIL_LEVEL, voxelMetres } from '../../../shared/terrain/lattice.ts';
import { POSITION_PERIOD, stepMetres } from '../../../shared/terrain/mesh/vertex-format.ts';
import type { ClipBox } from '../../../shared/terrain/streaming/clip-boxes.ts';
import {
  SEAM_CELLS,
  SEAM_FADE_CELLS,
  boxCentreMetres,
  boxHalfMetres,
  morphEndMetres,
  morphStartMetres,
  type Morph,
} from '../../../shared/terrain/streaming/morph.ts';
import { createUniformBuffer, packRow } from '../gpu.ts';

/** Each level's uniforms start at a multiple of this, as bind group offsets must. */
export const LEVEL_BYTES = 256;
const BOX_FLOATS = 8;
/** As the inner box's half-width: so small that nothing is near it, or so large that all is in it. */
const BOUNDLESS = 1e9;

export function offsetOfLevel(level: number): number {
  return (level - DETAIL_LEVEL) * LEVEL_BYTES;
}

export class LevelUniforms {
  readonly buffer: GPUBuffer;
  private readonly floats = new Float32Array(offsetOfLevel(COARSEST_LEVEL + 1) / 4);
  private readonly integers = new Uint32Array(this.floats.buffer);
  private readonly scratch = createVector();

  constructor(private readonly device: GPUDevice) {
    this.buffer = createUniformBuffer(device, 'terrain levels', this.floats.byteLength);
  }

  write(morphs: readonly Morph[], eye: Vector): void {
    const { floats } = this;
    floats.fill(0);
    for (const { box, inner, outer, centre, grown } of morphs) {
      const first = offsetOfLevel(box.level) / 4;
      const innerHalf = !outer ? BOUNDLESS : inner ? boxHalfMetres(inner) : -BOUNDLESS;
      this.packBox(first, box, eye);
      this.packBox(first + BOX_FLOATS, outer ?? box, eye);
      this.packBox(first + 2 * BOX_FLOATS, inner ?? box, eye, innerHalf);
      const at = first + 3 * BOX_FLOATS;
      packRow(floats, at, subtract(this.scratch, centre, eye), morphStartMetres(box));
      floats[at + 4] = morphEndMetres(box);
      floats[at + 5] = 1 - grown;
      floats[at + 6] = SEAM_CELLS * voxelMetres(box.level);
      floats[at + 7] = SEAM_FADE_CELLS * voxelMetres(box.level);
    }
    this.device.queue.writeBuffer(this.buffer, 0, floats);
  }

  private packBox(at: number, box: ClipBox, eye: Vector, half = boxHalfMetres(box)): void {
    const step = stepMetres(box.level);
    AXES.forEach((axis, i) => {
      this.integers[at + i] = wrap(boxCentreMetres(box, axis) / step, POSITION_PERIOD);
      this.floats[at + 4 + i] = boxCentreMetres(box, axis) - eye[axis];
    });
    this.floats[at + 3] = step;
    this.floats[at + 7] = half;
  }
}
