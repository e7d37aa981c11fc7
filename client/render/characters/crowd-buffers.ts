// The buffers that all characters share, filled anew each frame. See shaders/characters/batch.wesl.
import { vec3 } from 'wgpu-matrix';
import { BONE_FLOATS, type Flex } from '../../../shared/characters/skinning/bones.ts';
import { FRAME_FLOATS } from '../../../shared/characters/skinning/frames.ts';
import { setEffect } from '../../../shared/characters/styles/effect.ts';
import type { Effect } from '../../../shared/characters/styles/envelopes.ts';
import { createVector, subtract, type Vector } from '../../../shared/maths/vector.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import { packRow } from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import { packDirection, packHalves } from '../packing.ts';
import type { Batch } from './batches.ts';
import { StyleTable } from './style-table.ts';

/** Dynamic offsets must be multiples of this. */
export const BATCH_BYTES = 256;
export const DEFORMED_BYTES = 20;
const EFFECT_WORDS = 4;
const FIGURE_WORDS = 8;

/** In the order of the shader's struct. */
const RUNS = ['bones', 'frames', 'effects', 'vertices'] as const;
type Counts = Record<(typeof RUNS)[number], number>;

/** What one figure of a batch takes of each buffer. */
export function countsOf({ body, level, skinning }: Batch): Counts {
  const bones = body.model.skeleton.length;
  const frames = { spline: body.binding.sampleCount, linear: bones, dual: 0 }[skinning];
  const effects = skinning === 'spline' ? body.model.splines.length : 0;
  return { bones, frames, effects, vertices: body.levelVertices[level] };
}

const offset = createVector();
const flex: Flex = { axis: vec3.create(), bend: 0, twist: 0 };
const effect: Effect = { bend: 0, twist: 0, swell: 0 };

export class CrowdBuffers {
  readonly batches: GrowingBuffer;
  readonly figures: GrowingBuffer;
  readonly bones: GrowingBuffer;
  readonly frames: GrowingBuffer;
  readonly effects: GrowingBuffer;
  readonly deformed: GrowingBuffer;
  readonly styles: StyleTable;

  constructor(device: GPUDevice) {
    const { STORAGE, UNIFORM, COPY_SRC } = GPUBufferUsage;
    this.batches = new GrowingBuffer(device, 'character batches', UNIFORM);
    this.figures = new GrowingBuffer(device, 'figures', STORAGE);
    this.bones = new GrowingBuffer(device, 'bones', STORAGE);
    this.frames = new GrowingBuffer(device, 'skinning frames', STORAGE);
    this.effects = new GrowingBuffer(device, 'style effects', STORAGE);
    this.deformed = new GrowingBuffer(device, 'skinned vertices', STORAGE | COPY_SRC);
    this.styles = new StyleTable(device);
  }

  get batchBinding(): GPUBufferBinding {
    return { buffer: this.batches.buffer, size: BATCH_BYTES };
  }

  write(batches: readonly Batch[], eye: Vector): void {
    const { totals, figures } = this.layOut(batches);
    this.frames.reserve(totals.frames * FRAME_FLOATS * 4);
    this.deformed.reserve(totals.vertices * DEFORMED_BYTES);
    const filled = [
      [this.figures, figures * FIGURE_WORDS * 4],
      [this.bones, totals.bones * BONE_FLOATS * 4],
      [this.effects, totals.effects * EFFECT_WORDS * 4],
    ] as const;
    for (const [buffer, bytes] of filled) buffer.prepare(bytes);
    this.effects.words.fill(0);

    let [index, boneFloats, effects] = [0, 0, 0];
    for (const batch of batches) {
      for (const figure of batch.figures) {
        this.packFigure(index++, figure, eye);
        this.bones.floats.set(figure.bones.data, boneFloats);
        boneFloats += figure.bones.data.length;
        if (batch.skinning !== 'spline') continue;
        this.packEffects(effects, figure);
        effects += figure.body.model.splines.length;
      }
    }
    for (const [buffer, bytes] of filled) buffer.upload(bytes);
    this.styles.upload();
  }

  private layOut(batches: readonly Batch[]): { totals: Counts; figures: number } {
    const totals = { bones: 0, frames: 0, effects: 0, vertices: 0 };
    let figures = 0;
    this.batches.prepare(batches.length * BATCH_BYTES);
    batches.forEach((batch, i) => {
      const counts = countsOf(batch);
      const at = (i * BATCH_BYTES) / 4;
      this.batches.words.set([...RUNS.flatMap((run) => [totals[run], counts[run]]), figures], at);
      this.batches.floats.set(
        [Number(!batch.isBumped), ((batch.column ?? 0) * 2) / 3],
        at + 2 * RUNS.length + 1,
      );
      for (const run of RUNS) totals[run] += counts[run] * batch.figures.length;
      figures += batch.figures.length;
    });
    this.batches.upload(batches.length * BATCH_BYTES);
    return { totals, figures };
  }

  private packFigure(index: number, { body, position, colours }: Figure, eye: Vector): void {
    const scale = vec3.length(body.model.placement);
    packRow(this.figures.floats, index * FIGURE_WORDS, subtract(offset, position, eye), scale);
    this.figures.words.set(colours, index * FIGURE_WORDS + 4);
  }

  private packEffects(first: number, { body, bones, styles }: Figure): void {
    const { words } = this.effects;
    styles.forEach((style, spline) => {
      if (!style) return;
      const at = (first + spline) * EFFECT_WORDS;
      setEffect(effect, style, bones.measure(flex, spline, body.binding.samples[spline]));
      words[at] = packDirection(flex.axis, 0);
      words[at + 1] = this.styles.add(style);
      words[at + 2] = packHalves(effect.bend, effect.twist);
      words[at + 3] = packHalves(effect.swell, effect.bend * style.push);
    });
  }
}
