// Whoever is being animated, made ready when it is chosen and again whenever it changes.
import { messageOf } from '../../../shared/errors.ts';
import { DEFAULT_CHARACTER } from '../../../shared/characters/look.ts';
import { lookUp } from '../../../shared/library/names.ts';
import type { Option } from '../../ui/fields.ts';
import type { Workbench } from '../panel.ts';
import { castCharacter } from './character-performer.ts';
import { castCreature } from './creature-performer.ts';
import { castFigure } from './figure-performer.ts';
import type { Performer } from './performer.ts';

export type CastShelf = 'characters' | 'species' | 'objects';

export class Cast {
  /** A shelf and an id, like "species/jelly". */
  chosen = `characters/${DEFAULT_CHARACTER}`;
  private ready: { chosen: string; performer: Performer } | undefined;
  /** What the latest performer is made from, which is replaced when it changes. */
  private source: object | undefined;
  private readonly waiting: ((performer: Performer) => void)[] = [];

  constructor(private readonly bench: Workbench) {}

  get shelf(): CastShelf {
    return this.chosen.split('/')[0] as CastShelf;
  }

  get id(): string {
    return this.chosen.split('/')[1];
  }

  /** Nothing while it loads. */
  get performer(): Performer | undefined {
    return this.ready?.chosen === this.chosen ? this.ready.performer : undefined;
  }

  /** The panel must be in front meanwhile. */
  whenReady(): Promise<Performer> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  listOptions(): Option[] {
    const { characters, species, objects } = this.bench.selection.library;
    const list = (
      shelf: CastShelf,
      noun: string,
      entries: [string, { name: string }][],
    ): Option[] => entries.map(([id, { name }]) => [`${shelf}/${id}`, `${name} (${noun})`]);
    return [
      ...list('characters', 'character', Object.entries(characters)),
      ...list('species', 'creature', Object.entries(species)),
      ...list(
        'objects',
        'figure',
        Object.entries(objects).filter(([, { kind }]) => kind === 'figure'),
      ),
    ];
  }

  /** Call every frame. */
  update(): void {
    const { selection, host } = this.bench;
    if (!this.listOptions().some(([value]) => value === this.chosen))
      this.chosen = `characters/${DEFAULT_CHARACTER}`;
    const { shelf, id, performer } = this;
    if (performer) for (const resolve of this.waiting.splice(0)) resolve(performer);
    if (shelf === 'characters') {
      const body = host.wardrobe.bodyOf({ character: id, build: selection.build });
      if (body) this.prepare(body, () => Promise.resolve(castCharacter(selection, id, body)));
    } else if (shelf === 'species') {
      const species = selection.library.species[id];
      this.prepare(species, () => castCreature(id, species));
    } else {
      const figure = lookUp(selection.library.objects, id);
      if (figure?.kind === 'figure') this.prepare(figure, () => castFigure(id, figure));
    }
  }

  private prepare(source: object, make: () => Promise<Performer>): void {
    if (source === this.source) return;
    const { chosen } = this;
    this.source = source;
    make()
      .then((performer) => source === this.source && (this.ready = { chosen, performer }))
      .catch((error: unknown) =>
        this.bench.host.notices.showProblem(`It cannot be animated: ${messageOf(error)}.`),
      );
  }
}
