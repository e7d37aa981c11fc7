// The brush, which is the same one on a texture, on the model and on weights.
import {
  dabTexture,
  type BrushMode,
  type TextureDab,
} from '../../../shared/characters/styles/texture-brush.ts';
import type { Channel } from '../../../shared/characters/styles/style.ts';
import type { Drag } from '../../ui/drag.ts';
import type { Workbench } from '../panel.ts';

/** Dabs are this share of the brush's radius apart. */
const SPACING = 0.4;
const OPPOSITES: Record<BrushMode, BrushMode> = {
  raise: 'lower',
  lower: 'raise',
  smooth: 'smooth',
  erase: 'erase',
};

export class Brush {
  mode: BrushMode = 'raise';
  /** The radius, in a texture's columns. */
  size = 5;
  strength = 0.5;

  constructor(private readonly bench: Workbench) {}

  /** Ctrl does the opposite, and Shift smooths. */
  modeFor({ ctrlKey, metaKey, shiftKey }: MouseEvent): BrushMode {
    if (shiftKey) return 'smooth';
    return ctrlKey || metaKey ? OPPOSITES[this.mode] : this.mode;
  }

  paintTexture(
    channel: Channel,
    event: MouseEvent,
    shape: Pick<TextureDab, 'centre' | 'radii'>,
  ): void {
    const { history, selection } = this.bench;
    const texels = dabTexture(selection.style, channel, {
      ...shape,
      mode: this.modeFor(event),
      strength: this.strength,
    });
    history.change('paint', ['styles', selection.styleId, 'textures', channel], texels);
  }

  /** Dabs at the press and then evenly along the pointer's path, however fast it moves. It is one step to undo. */
  stroke(
    start: PointerEvent,
    radiusPixels: number,
    dab: (event: MouseEvent) => void,
    end?: () => void,
  ): Drag {
    const spacing = Math.max(2, radiusPixels * SPACING);
    let { clientX, clientY } = start;
    dab(start);
    return {
      move: ({ clientX: toX, clientY: toY, ctrlKey, metaKey, shiftKey }): void => {
        for (
          let left = Math.hypot(toX - clientX, toY - clientY);
          left >= spacing;
          left -= spacing
        ) {
          clientX += ((toX - clientX) * spacing) / left;
          clientY += ((toY - clientY) * spacing) / left;
          dab(new PointerEvent('pointermove', { clientX, clientY, ctrlKey, metaKey, shiftKey }));
        }
      },
      end: (): void => {
        this.bench.history.commit();
        end?.();
      },
    };
  }
}
