// The styles in use, in one buffer, as shaders/characters/envelopes.wesl reads them.
//
// A style is its three textures and then its curves, with a word for each at each step. Each texel's word also
// holds the next texel along and the two below those, so that one load serves a bilinear read.
import { CURVE_STEPS, envelopesOf } from '../../../shared/characters/styles/envelopes.ts';
import {
  CHANNELS,
  TEXELS,
  TEXTURE_COLUMNS,
  type Style,
} from '../../../shared/characters/styles/style.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import { packHalves } from '../packing.ts';

const STYLE_WORDS = CHANNELS.length * (TEXELS + CURVE_STEPS);

function packSquare(texels: readonly number[], index: number): number {
  const next = (index + 1) % TEXTURE_COLUMNS === 0 ? index : index + 1;
  const below = (above: number): number => texels[(above + TEXTURE_COLUMNS) % TEXELS];
  const word = texels[index] | (texels[next] << 8) | (below(index) << 16) | (below(next) << 24);
  // Flipping each byte's top bit makes it signed, with the neutral texel at zero.
  return word ^ 0x80808080;
}

export class StyleTable {
  readonly data: GrowingBuffer;
  private uploaded: Style[] = [];
  private wanted: Style[] = [];

  constructor(device: GPUDevice) {
    this.data = new GrowingBuffer(device, 'styles', GPUBufferUsage.STORAGE);
  }

  /** Returns where the style will start after the next upload. */
  add(style: Style): number {
    if (!this.wanted.includes(style)) this.wanted.push(style);
    return this.wanted.indexOf(style) * STYLE_WORDS;
  }

  /** A changed style is a new object, so the same objects need no upload. */
  upload(): void {
    const { wanted, data } = this;
    this.wanted = [];
    if (wanted.every((style, i) => style === this.uploaded[i])) return;
    this.uploaded = wanted;
    data.prepare(wanted.length * STYLE_WORDS * 4);
    wanted.forEach((style, i) => {
      let at = i * STYLE_WORDS;
      for (const channel of CHANNELS)
        for (let texel = 0; texel < TEXELS; texel++)
          data.words[at++] = packSquare(style.textures[channel], texel);
      // A curve can rise by more than 1 in a step, so these are halved.
      const { curves } = envelopesOf(style);
      for (let from = 0; from < CURVE_STEPS * CHANNELS.length; from++)
        data.words[at++] = packHalves(
          curves[from] / 2,
          (curves[from + CHANNELS.length] - curves[from]) / 2,
        );
    });
    data.upload(wanted.length * STYLE_WORDS * 4);
  }
}
