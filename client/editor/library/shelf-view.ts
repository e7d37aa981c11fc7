// One shelf of the library as a grid of cards.
import { element, setText } from '../../ui/element.ts';
import type { Binding } from '../../ui/fields.ts';
import { createThumbnailCanvas } from '../../ui/objects/thumbnails.ts';

export interface Card<Subject> {
  id: string;
  name: string;
  /**
   * What the picture shows. It is painted again when this is another object, and not at all without one.
   * It is asked for only while the card is in sight, since asking may start the work of making it.
   */
  subject(): Subject | undefined;
  paint(canvas: HTMLCanvasElement, subject: Subject): void;
}

interface Shown {
  view: HTMLButtonElement;
  canvas: HTMLCanvasElement;
  label: HTMLElement;
  painted?: object;
  isInSight?: boolean;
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
  update<Subject extends object>(cards: readonly Card<Subject>[]): void {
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
      const subject = shown.isInSight ? card.subject() : undefined;
      if (!mayPaint || !subject || subject === shown.painted) continue;
      card.paint(shown.canvas, subject);
      shown.painted = subject;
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
    const shown: Shown = { view, canvas, label };
    new IntersectionObserver(
      (changes) => (shown.isInSight = changes.at(-1)?.isIntersecting),
    ).observe(view);
    this.shown.set(id, shown);
    return shown;
  }
}
