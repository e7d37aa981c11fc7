// The styles in use, in one buffer, as shaders/characters/envelopes.wesl reads them.
import { CURVE_STEPS, envelopesOf } from '../../../shared/characters/styles/envelopes.ts';
import { TEXELS, type Style } from '../../../shared/characters/styles/style.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import { SIGNED_ONE } from './pack-body.ts';

const STYLE_WORDS = TEXELS + 2 * (CURVE_STEPS + 1);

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
      const { frontal, lateral, radial } = style.textures;
      for (let texel = 0; texel < TEXELS; texel++)
        data.words[i * STYLE_WORDS + texel] =
          frontal[texel] | (lateral[texel] << 8) | (radial[texel] << 16);
      const curves = envelopesOf(style).curves.map((value) => Math.round(value * SIGNED_ONE));
      new Int16Array(data.words.buffer).set(curves, (i * STYLE_WORDS + TEXELS) * 2);
    });
    data.upload(wanted.length * STYLE_WORDS * 4);
  }
}
