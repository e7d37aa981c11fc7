// The palette: every object in the world's library, from which a player takes one to place.
import { BUILT_IN_LIBRARY } from '../../../assets/built-in-library.ts';
import type { ObjectDocument } from '../../../shared/library/object-document.ts';
import { wholeShape } from '../../../shared/voxels/shapes/shape.ts';
import { nameControl } from '../../input/control-names.ts';
import { lastDevice } from '../../input/device.ts';
import { actionOf } from '../../input/keyboard.ts';
import { button, element, releaseFocus, setText, showModal } from '../element.ts';
import { findNeighbour } from '../find-neighbour.ts';
import { saveAsVox } from './export-vox.ts';
import { PaletteCard } from './palette-card.ts';
import type { ObjectThumbnails } from './thumbnails.ts';

type Group = Exclude<ObjectDocument['kind'], 'bake'>;

/** In the order shown. Whatever is not built in goes with the files. */
const GROUPS: Record<Group, string> = {
  file: 'This world’s own',
  lamp: 'Lamps',
  tree: 'Trees',
  rock: 'Rocks',
  crystal: 'Crystals',
  ruin: 'Ruins',
  figure: 'Moving things',
};

export interface PaletteOptions {
  thumbnails: ObjectThumbnails;
  objects(): Readonly<Record<string, ObjectDocument>>;
  chosen(): string;
  choose(id: string): void;
  /** Gives the mouse back to the game. */
  resume(): void;
  importFile(): void;
}

function groupOf(id: string, { kind }: ObjectDocument): Group {
  if (!Object.hasOwn(BUILT_IN_LIBRARY.objects, id)) return 'file';
  return kind === 'bake' ? 'figure' : kind;
}

function describeControls(): string {
  return {
    keyboard: `Arrows and Enter choose, and ${nameControl('palette')} closes. Drop voxel art, a mesh or a scan on the page to add it.`,
    gamepad: 'The stick and A choose, and B closes.',
    touch: 'Tap one to take it. You can import voxel art, a mesh or a scan.',
  }[lastDevice()];
}

export class Palette {
  readonly view = element('dialog', { className: 'card object-palette', ariaLabel: 'Palette' });
  private readonly groups = Object.entries(GROUPS).map(([kind, title]) => {
    const list = element('ul');
    const view = element(
      'section',
      { ariaLabel: title, className: kind },
      element('h3', {}, title),
      list,
    );
    return { kind, list, view };
  });
  private readonly cards = new Map<string, PaletteCard>();
  private readonly problem = element('p', { className: 'problem', role: 'alert' });
  private readonly hint = element('p', { className: 'hint' });
  private nextFrame = 0;

  constructor(private readonly options: PaletteOptions) {
    const { view } = this;
    view.append(
      element(
        'header',
        {},
        element('h2', {}, 'Choose something to place'),
        button('Import a file', () => options.importFile()),
        button('Close', () => this.resume()),
      ),
      this.problem,
      element('div', { className: 'groups' }, ...this.groups.map((group) => group.view)),
      this.hint,
    );
    view.onkeydown = (event): void => this.press(event);
    view.onclose = releaseFocus;
  }

  open(): void {
    this.problem.textContent = '';
    this.hint.textContent = describeControls();
    showModal(this.view);
    this.follow();
    this.focus(this.cards.get(this.options.chosen()));
  }

  private resume(): void {
    this.view.close();
    this.options.resume();
  }

  /** Keeps up with the library and the thumbnails for as long as it is open. */
  private follow(): void {
    cancelAnimationFrame(this.nextFrame);
    if (!this.view.open) return;
    this.nextFrame = requestAnimationFrame(() => this.follow());
    const { options } = this;
    const objects = options.objects();
    for (const [id, { view }] of this.cards) {
      if (Object.hasOwn(objects, id)) continue;
      view.remove();
      this.cards.delete(id);
    }
    for (const { kind, list, view } of this.groups) {
      const members = Object.entries(objects).filter((entry) => groupOf(...entry) === kind);
      view.hidden = members.length === 0;
      for (const [id, object] of members) {
        const card = this.cards.get(id) ?? this.addCard(id);
        if (card.view.parentElement !== list) list.append(card.view);
        card.update(object, options.thumbnails, id === options.chosen());
      }
    }
    // With the card that had the focus deleted, keys would go to the game.
    if (document.activeElement === document.body) this.focus(undefined);
  }

  private addCard(id: string): PaletteCard {
    const card = new PaletteCard(
      () => {
        this.options.choose(id);
        this.resume();
      },
      () =>
        saveAsVox(wholeShape(this.options.objects()[id], 0), (text) => setText(this.problem, text)),
    );
    card.isTabStop = false;
    this.cards.set(id, card);
    return card;
  }

  /** With nothing, focuses the first. */
  private focus(wanted: PaletteCard | undefined): void {
    const cards = [...this.cards.values()];
    const focused = wanted ?? cards[0];
    for (const card of cards) card.isTabStop = card === focused;
    focused.chooser.focus();
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (actionOf(event) === 'palette' && !event.repeat) {
      // The game would take it to mean opening again.
      event.stopPropagation();
      return this.resume();
    }
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    const cards = [...this.cards.values()];
    const from = cards.find(({ view }) => view.contains(document.activeElement));
    const views = [...this.view.querySelectorAll('li')];
    const to = from ? findNeighbour(views, from.view, event.key) : views[0];
    this.focus(cards.find(({ view }) => view === to));
  }
}
