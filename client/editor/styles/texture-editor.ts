// One of a style's textures, laid flat to be painted.
import {
  NEUTRAL_TEXEL,
  TEXTURE_COLUMNS,
  TEXTURE_ROWS,
  createFlatTexture,
  type Channel,
} from '../../../shared/characters/styles/style.ts';
import {
  MAX_PNG_BYTES,
  decodeTexture,
  encodeTexture,
} from '../../../shared/characters/styles/texture-png.ts';
import { lerp } from '../../../shared/maths/scalar.ts';
import { followDrag, shareWithin } from '../../ui/drag.ts';
import { element } from '../../ui/element.ts';
import { readFile, saveFile } from '../../ui/local-files.ts';
import type { Workbench } from '../panel.ts';
import type { Brush } from './brush.ts';

const LEVEL = [58, 68, 94];
const RAISED = [255, 226, 160];
const SUNK = [20, 150, 235];

export class TextureEditor {
  readonly view: HTMLCanvasElement;

  constructor(
    private readonly bench: Workbench,
    private readonly channel: Channel,
    brush: Brush,
    onTouch: () => void,
  ) {
    const view = (this.view = element('canvas', {
      width: TEXTURE_COLUMNS,
      height: TEXTURE_ROWS,
      className: 'texture',
      ariaLabel: `${channel} texture`,
    }));
    // The page's own listener then imports what was dropped, into the texture last touched.
    view.ondrop = onTouch;
    followDrag(view, (start) => {
      onTouch();
      if (start.button !== 0) return undefined;
      const radii = [brush.size / TEXTURE_COLUMNS, brush.size / TEXTURE_ROWS] as const;
      return brush.stroke(start, radii[0] * view.clientWidth, (event) =>
        brush.paintTexture(channel, event, { centre: shareWithin(view, event), radii }),
      );
    });
  }

  get texels(): readonly number[] {
    return this.bench.selection.style.textures[this.channel];
  }

  /** Warm is raised and blue is sunk. Slight changes are exaggerated, to be seen. */
  show(): void {
    const picture = new ImageData(TEXTURE_COLUMNS, TEXTURE_ROWS);
    this.texels.forEach((value, index) => {
      const amount = (Math.abs(value - NEUTRAL_TEXEL) / NEUTRAL_TEXEL) ** 0.65;
      const goal = value > NEUTRAL_TEXEL ? RAISED : SUNK;
      picture.data.set([...LEVEL.map((byte, i) => lerp(byte, goal[i], amount)), 255], index * 4);
    });
    this.view.getContext('2d')?.putImageData(picture, 0, 0);
  }

  async load(file: File): Promise<void> {
    this.replace('load a texture', decodeTexture(await readFile(file, MAX_PNG_BYTES)));
  }

  save(): void {
    saveFile(
      `${this.bench.selection.style.name} ${this.channel}.png`,
      encodeTexture(this.texels) as Uint8Array<ArrayBuffer>,
    );
  }

  clear(): void {
    this.replace('clear a texture', createFlatTexture());
  }

  private replace(label: string, texels: readonly number[]): void {
    const { history, selection } = this.bench;
    history.apply(
      label,
      ['styles', selection.styleId, 'textures', this.channel],
      Object.fromEntries(texels.entries()),
    );
  }
}
