// The field journal: a card for each biome, kind of landmark and species, blank until someone finds it.
import { messageOf } from '../../shared/errors.ts';
import type { Find } from '../../shared/exploring/atlas.ts';
import { countFound, listChapters, type JournalEntry } from '../../shared/exploring/chapters.ts';
import { lookUp } from '../../shared/library/names.ts';
import { DIORAMA_PIXELS } from '../../shared/view/map/diorama.ts';
import { element } from '../ui/element.ts';
import { paintSkin } from '../ui/paint-mesh.ts';
import type { Guide, Page } from './guide.ts';
import { Survey } from './survey.ts';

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
  readonly view = element('div', { className: 'leaf journal-page', tabIndex: 0, role: 'group', ariaLabel: 'Finds' });
  private readonly survey: Survey;
  /** By subject and kind, with the recipe or the species that each shows. */
  private readonly pictures = new Map<string, { source: object; canvas: HTMLCanvasElement }>();
  private shown: unknown[] = [];

  constructor(private readonly guide: Guide) {
    this.survey = new Survey(
      () => guide.land(),
      (error) => guide.say(`A picture could not be drawn: ${messageOf(error)}.`),
    );
  }

  update(): void {
    const { atlas, library } = this.guide.client;
    const [land, { species }] = [this.guide.land(), library.current];
    const sources = [land, species, atlas.revision];
    if (sources.every((source, i) => source === this.shown[i])) return;
    // The old worker's answers will never come.
    if (land !== this.shown[0]) this.pictures.clear();
    this.shown = sources;
    const chapters = listChapters(land.recipe, species, atlas.finds);
    const hadFocus = this.view.contains(document.activeElement);
    const focusedId = document.activeElement?.id ?? '';
    this.view.replaceChildren(
      ...CHAPTERS.filter(([subject]) => chapters[subject].length > 0).map(([subject, title]) => {
        const entries = chapters[subject].toSorted((a, b) => Math.sign(b.finds.length) - Math.sign(a.finds.length));
        const count = element('span', { className: 'way' }, `${countFound(entries)} of ${entries.length}`);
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
    const picture = first || subject === 'species' ? this.pictureOf(entry) : '?';
    const frame = element('span', { className: `picture ${subject}`, ariaHidden: 'true' }, picture);
    if (!first) {
      const words = [element('strong', {}, 'Undiscovered'), element('span', {}, hintOf(entry))];
      return element('li', {}, element('div', { className: 'find blank' }, frame, ...words));
    }
    const more = finds.length > 1 ? ` and ${finds.length - 1} more` : '';
    const card = element(
      'button',
      { type: 'button', className: 'find', id: encodeURIComponent(first.id), title: 'Show on the map' },
      frame,
      element('strong', { dir: 'auto' }, subject === 'landmark' ? first.title + more : title),
      element('span', {}, ...creditOf(first)),
    );
    card.onclick = (): void => this.guide.showOnMap(first.id, first);
    return element('li', {}, card);
  }

  private pictureOf({ subject, kind, finds }: JournalEntry): HTMLCanvasElement {
    const species = subject === 'species' ? lookUp(this.guide.client.library.current.species, kind) : undefined;
    const [key, source] = [`${subject}:${kind}`, species ?? this.guide.land()];
    const known = this.pictures.get(key);
    if (known?.source === source) return known.canvas;
    const canvas = element('canvas', { width: DIORAMA_PIXELS, height: DIORAMA_PIXELS });
    // This keeps it on the processor, where small triangles are far quicker to put.
    const pen = canvas.getContext('2d', { willReadFrequently: true });
    this.pictures.set(key, { source, canvas });
    const paint = async (): Promise<void> => {
      if (species) return paintSkin(canvas, await this.survey.ask((surveyor) => surveyor.skinSpecies(species)));
      const pixels = await this.survey.ask((surveyor) => surveyor.paintFind(finds[0]));
      if (pixels) pen?.putImageData(new ImageData(pixels, DIORAMA_PIXELS), 0, 0);
    };
    canvas.ariaBusy = 'true';
    void paint().then(() => (canvas.ariaBusy = null));
    return canvas;
  }
}
