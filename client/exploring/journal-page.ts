// The field journal: a card for each biome, kind of landmark and species, blank until someone finds it.
import type { Find } from '../../shared/exploring/atlas.ts';
import { countFound, listChapters, type JournalEntry } from '../../shared/exploring/chapters.ts';
import { element } from '../ui/element.ts';
import type { Guide, Page } from './guide.ts';
import { JournalPictures } from './journal-pictures.ts';

const CHAPTERS = [
  ['biome', 'Biomes'],
  ['landmark', 'Landmarks'],
  ['species', 'Species'],
] as const;

function hintOf({ subject, haunts }: JournalEntry): string {
  if (subject === 'species') return `Try the ${haunts[0]}`;
  return subject === 'landmark' ? 'Look for a ? on the map' : 'Somewhere out there';
}

function creditOf({ finderName, foundAt }: Find): (Node | string)[] {
  const day = new Date(foundAt).toLocaleDateString(undefined, { day: 'numeric', month: 'short' });
  return ['Found by ', element('bdi', {}, finderName), `, ${day.replace(' ', '\u00a0')}`];
}

export class JournalPage implements Page {
  readonly view = element('div', {
    className: 'leaf journal-page',
    tabIndex: 0,
    role: 'group',
    ariaLabel: 'Finds',
  });
  private readonly pictures: JournalPictures;
  private shown: unknown[] = [];

  constructor(private readonly guide: Guide) {
    this.pictures = new JournalPictures(guide);
  }

  update(): void {
    this.pictures.update();
    const { atlas, library } = this.guide.client;
    const [land, { species }] = [this.guide.land(), library.current];
    const sources = [land, species, atlas.revision];
    if (sources.every((source, i) => source === this.shown[i])) return;
    this.shown = sources;
    const chapters = listChapters(land.recipe, species, atlas.finds);
    const hadFocus = this.view.contains(document.activeElement);
    const focusedId = document.activeElement?.id ?? '';
    this.view.replaceChildren(
      ...CHAPTERS.filter(([subject]) => chapters[subject].length > 0).map(([subject, title]) => {
        const entries = chapters[subject].toSorted(
          (a, b) => Math.sign(b.finds.length) - Math.sign(a.finds.length),
        );
        const count = element(
          'span',
          { className: 'way' },
          `${countFound(entries)} of ${entries.length}${subject === 'landmark' ? ' kinds' : ''}`,
        );
        return element(
          'section',
          {},
          element('h3', {}, title, ' ', count),
          element('ul', { className: 'finds' }, ...entries.map((entry) => this.createCard(entry))),
        );
      }),
    );
    if (hadFocus) (document.getElementById(focusedId) ?? this.view).focus({ preventScroll: true });
  }

  private createCard(entry: JournalEntry): HTMLElement {
    const { subject, title, finds } = entry;
    const first = finds.at(0);
    const picture = first || subject === 'species' ? this.pictures.of(entry) : '?';
    const frame = element('span', { className: `picture ${subject}`, ariaHidden: 'true' }, picture);
    if (!first) {
      const words = [element('strong', {}, 'Undiscovered'), element('span', {}, hintOf(entry))];
      return element('li', {}, element('div', { className: 'find blank' }, frame, ...words));
    }
    const more = finds.length > 1 ? ` and ${finds.length - 1} more` : '';
    const card = element(
      'button',
      {
        type: 'button',
        className: 'find',
        id: encodeURIComponent(first.id),
        title: 'Show on the map',
      },
      frame,
      element('strong', { dir: 'auto' }, subject === 'landmark' ? first.title + more : title),
      element('span', {}, ...creditOf(first)),
    );
    card.onclick = (): void => this.guide.showOnMap(first.id, first);
    return element('li', {}, card);
  }
}
