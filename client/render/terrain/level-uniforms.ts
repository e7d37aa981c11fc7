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

const LEVEL_FLOATS = 20;
/** As the inner box's half-width: so small that nothing is near it, or so large that all is in it. */
const BOUNDLESS = 1e9;

/** A level's place in the shader's array, which it reads from the instance index. */
export function slotOfLevel(level: number): number {
  return level - DETAIL_LEVEL;
}

export class LevelUniforms {
  readonly buffer: GPUBuffer;
  private readonly floats = new Float32Array((slotOfLevel(COARSEST_LEVEL) + 2) * LEVEL_FLOATS);
  private readonly integers = new Uint32Array(this.floats.buffer);
  private readonly scratch = createVector();

  constructor(private readonly device: GPUDevice) {
    this.buffer = createUniformBuffer(device, 'terrain levels', this.floats.byteLength);
  }

  write(morphs: readonly Morph[], eye: Vector): void {
    const { floats, integers } = this;
    for (const { box, inner, centre, grown, isOutermost } of morphs) {
      const at = slotOfLevel(box.level) * LEVEL_FLOATS;
      const step = stepMetres(box.level);
      AXES.forEach(
        (axis, i) => (integers[at + i] = wrap(boxCentreMetres(box, axis) / step, POSITION_PERIOD)),
      );
      floats[at + 3] = step;
      packRow(floats, at + 4, this.centreOf(box, eye), boxHalfMetres(box));
      const innerHalf = isOutermost ? BOUNDLESS : inner ? boxHalfMetres(inner) : -BOUNDLESS;
      packRow(floats, at + 8, this.centreOf(inner ?? box, eye), innerHalf);
      packRow(floats, at + 12, subtract(this.scratch, centre, eye), morphStartMetres(box));
      floats[at + 16] = morphEndMetres(box);
      floats[at + 17] = 1 - grown;
      floats[at + 18] = SEAM_CELLS * voxelMetres(box.level);
      floats[at + 19] = SEAM_FADE_CELLS * voxelMetres(box.level);
    }
    this.device.queue.writeBuffer(this.buffer, 0, floats);
  }

  private centreOf(box: ClipBox, eye: Vector): Vector {
    for (const axis of AXES) this.scratch[axis] = boxCentreMetres(box, axis) - eye[axis];
    return this.scratch;
  }
}
