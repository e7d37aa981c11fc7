// One shelf of the library as a grid of cards.
import { element, setText } from '../../ui/element.ts';
import type { Binding } from '../../ui/fields.ts';
import { createThumbnailCanvas } from '../../ui/objects/thumbnails.ts';

export interface Card {
  id: string;
  name: string;
  /** What the picture shows. It is painted again when this is another object, and not at all without one. */
  subject: object | undefined;
  paint(canvas: HTMLCanvasElement): void;
}

interface Shown {
  view: HTMLButtonElement;
  canvas: HTMLCanvasElement;
  label: HTMLElement;
  painted?: object;
}

export class ShelfView {
  readonly view = element('div', { className: 'cards' });
  private readonly shown = new Map<string, Shown>();

  /** The last chosen card that was scrolled into view. */
  private revealed: string;

  constructor(private readonly chosen: Binding<string>) {
    this.revealed = chosen.get();
  }

  /** Paints one picture at most, so that a full shelf does not hold up a frame. */
  update(cards: readonly Card[]): void {
    for (const [id, { view }] of this.shown) {
      if (cards.some((card) => card.id === id)) continue;
      view.remove();
      this.shown.delete(id);
    }
    let mayPaint = true;
    for (const card of cards) {
      const shown = this.shown.get(card.id) ?? this.add(card.id);
      setText(shown.label, (shown.view.title = card.name));
      shown.view.ariaPressed = String(card.id === this.chosen.get());
      if (!mayPaint || !card.subject || card.subject === shown.painted) continue;
      card.paint(shown.canvas);
      shown.painted = card.subject;
      mayPaint = false;
    }
    if (this.revealed === this.chosen.get()) return;
    this.revealed = this.chosen.get();
    this.shown.get(this.revealed)?.view.scrollIntoView({ block: 'nearest' });
  }

  private add(id: string): Shown {
    const canvas = createThumbnailCanvas();
    const label = element('bdi');
    const view = element(
      'button',
      { type: 'button', onclick: () => this.chosen.set(id) },
      canvas,
      label,
    );
    this.view.append(view);
    this.shown.set(id, { view, canvas, label });
    return { view, canvas, label };
  }
}
