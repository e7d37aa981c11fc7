// What the designer is working on, which all panels share. Whatever has been deleted falls back to a built-in.
import { BUILT_IN_OBJECTS } from '../../assets/built-in-objects.ts';
import { DEFAULT_CHARACTER, coloursOf, defaultLook } from '../../shared/characters/look.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import type { Style } from '../../shared/characters/styles/style.ts';
import type { Species } from '../../shared/creatures/species.ts';
import type { CharacterDocument } from '../../shared/library/character-document.ts';
import type { Library, Shelf } from '../../shared/library/library.ts';
import { isGenerator, type ObjectDocument } from '../../shared/library/object-document.ts';
import type { Generator } from '../../shared/voxels/generators/generator.ts';
import type { GameHost } from '../game/game-host.ts';

const DEFAULT_STYLE = 'muscle';
const DEFAULT_OBJECT = 'oak';
const DEFAULT_SPECIES = 'jelly';

const ID_FIELDS = {
  characters: 'characterId',
  styles: 'styleId',
  objects: 'objectId',
  species: 'speciesId',
  clips: 'clipId',
} as const;

function within(record: object, id: string, fallback: string): string {
  return Object.hasOwn(record, id) ? id : fallback;
}

export class Selection {
  private chosen = {
    character: DEFAULT_CHARACTER,
    build: '',
    style: DEFAULT_STYLE,
    object: DEFAULT_OBJECT,
    species: DEFAULT_SPECIES,
  };
  /** It may name no clip, since none is built in. */
  clipId = '';
  /** Which of the two the library shows in the viewport: the one last chosen. */
  featured: 'characters' | 'objects' = 'characters';

  constructor(private readonly host: GameHost) {
    const look = host.client.profileOf(host.client.id)?.look;
    if (look) Object.assign(this.chosen, { character: look.character, build: look.build });
    this.recover();
  }

  /** Whether what was chosen has been deleted. */
  get isLost(): boolean {
    const { character, style, object, species } = this.chosen;
    return (
      character !== this.characterId ||
      style !== this.styleId ||
      object !== this.objectId ||
      species !== this.speciesId
    );
  }

  /** Chooses the fallback for whatever is lost. */
  recover(): void {
    Object.assign(this.chosen, {
      character: this.characterId,
      style: this.styleId,
      object: this.objectId,
      species: this.speciesId,
    });
  }

  idOn(shelf: Shelf): string {
    return this[ID_FIELDS[shelf]];
  }

  choose(shelf: Shelf, id: string): void {
    this[ID_FIELDS[shelf]] = id;
  }

  /** Chooses the fallback in place of an object that is not a generator. */
  chooseGenerator(): void {
    if (!isGenerator(this.object)) this.objectId = DEFAULT_OBJECT;
  }

  get library(): Library {
    return this.host.client.library.current;
  }

  get characterId(): string {
    return within(this.library.characters, this.chosen.character, DEFAULT_CHARACTER);
  }

  set characterId(id: string) {
    this.chosen.character = id;
    this.featured = 'characters';
  }

  get build(): string {
    const { builds } = this.character;
    return within(builds, this.chosen.build, Object.keys(builds)[0]);
  }

  set build(build: string) {
    this.chosen.build = build;
  }

  get styleId(): string {
    return within(this.library.styles, this.chosen.style, DEFAULT_STYLE);
  }

  set styleId(id: string) {
    this.chosen.style = id;
  }

  get objectId(): string {
    return within(this.library.objects, this.chosen.object, DEFAULT_OBJECT);
  }

  set objectId(id: string) {
    this.chosen.object = id;
    this.featured = 'objects';
  }

  get speciesId(): string {
    return within(this.library.species, this.chosen.species, DEFAULT_SPECIES);
  }

  set speciesId(id: string) {
    this.chosen.species = id;
  }

  get species(): Species {
    return this.library.species[this.speciesId];
  }

  get object(): ObjectDocument {
    return this.library.objects[this.objectId];
  }

  get generator(): Generator {
    const { object } = this;
    return isGenerator(object) ? object : BUILT_IN_OBJECTS[DEFAULT_OBJECT];
  }

  get character(): CharacterDocument {
    return this.library.characters[this.characterId];
  }

  get style(): Style {
    return this.library.styles[this.styleId];
  }

  /** Nothing while it loads. */
  get body(): Body | undefined {
    return this.host.wardrobe.bodyOf({ character: this.characterId, build: this.build });
  }

  /** The designer's own. */
  get colours(): number[] {
    const { client } = this.host;
    return coloursOf(client.profileOf(client.id)?.look ?? defaultLook(1));
  }
}
