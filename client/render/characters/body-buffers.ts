// One body's mesh on the GPU.
import type { Body } from '../../../shared/characters/posing/body.ts';
import { createFilledBuffer } from '../gpu.ts';
import { packAppearance, packSamples, packStyling, packTerms, packVertices } from './pack-body.ts';

type Data = ArrayBufferView<ArrayBuffer>;

/** Each buffer is made when it is first asked for, and filled again when what it holds has changed. */
export class BodyBuffers {
  private readonly made = new Map<string, { buffer: GPUBuffer; version: string | number }>();
  /** By level. */
  private readonly sampleCounts: number[] = [];

  constructor(
    private readonly device: GPUDevice,
    readonly body: Body,
  ) {}

  /** Weighted by spline samples, or by joints. */
  vertices(bySamples: boolean): GPUBuffer {
    const { binding, skin } = this.body;
    return bySamples
      ? this.keep('bound vertices', () => packVertices(this.body, binding.slots, binding.weights))
      : this.keep('jointed vertices', () => packVertices(this.body, skin.joints, skin.weights));
  }

  get styling(): GPUBuffer {
    return this.keep('styling', () => packStyling(this.body));
  }

  samples(level: number): { buffer: GPUBuffer; count: number } {
    const buffer = this.keep(`samples of level ${level}`, () => {
      const { samples, count } = packSamples(this.body, level);
      this.sampleCounts[level] = count;
      return samples;
    });
    return { buffer, count: this.sampleCounts[level] };
  }

  get terms(): GPUBuffer {
    return this.keep('terms', () => packTerms(this.body), this.body.binding.stiffness.join());
  }

  appearance(weightsOf: number | undefined): GPUBuffer {
    const pack = (): Data => packAppearance(this.body, weightsOf);
    return weightsOf === undefined
      ? this.keep('appearance', pack, 0)
      : this.keep('weights', pack, `${weightsOf} ${this.body.revision}`);
  }

  indices(level: number): GPUBuffer {
    return this.keep(`level ${level}`, () => this.body.model.levels[level].indices.slice(), 0);
  }

  destroy(): void {
    for (const { buffer } of this.made.values()) buffer.destroy();
  }

  private keep(
    name: string,
    pack: () => Data,
    version: string | number = this.body.revision,
  ): GPUBuffer {
    let kept = this.made.get(name);
    if (!kept) {
      const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX;
      kept = {
        buffer: createFilledBuffer(this.device, `character ${name}`, usage, pack()),
        version,
      };
      this.made.set(name, kept);
    } else if (kept.version !== version) {
      this.device.queue.writeBuffer(kept.buffer, 0, pack());
      kept.version = version;
    }
    return kept.buffer;
  }
}
