// What the designer is working on, which all panels share. Whatever has been deleted falls back to a built-in.
import { DEFAULT_CHARACTER, coloursOf, defaultLook } from '../../shared/characters/look.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import type { Style } from '../../shared/characters/styles/style.ts';
import type { CharacterDocument } from '../../shared/library/character-document.ts';
import type { Library } from '../../shared/library/library.ts';
import type { GameHost } from '../game/game-host.ts';

const DEFAULT_STYLE = 'muscle';

function within(record: object, id: string, fallback: string): string {
  return Object.hasOwn(record, id) ? id : fallback;
}

export class Selection {
  private chosen = { character: DEFAULT_CHARACTER, build: '', style: DEFAULT_STYLE };

  constructor(private readonly host: GameHost) {
    const look = host.client.profileOf(host.client.id)?.look;
    if (look) Object.assign(this.chosen, { character: look.character, build: look.build });
    this.recover();
  }

  /** Whether what was chosen has been deleted. */
  get isLost(): boolean {
    return this.chosen.character !== this.characterId || this.chosen.style !== this.styleId;
  }

  /** Chooses the fallback for whatever is lost. */
  recover(): void {
    Object.assign(this.chosen, { character: this.characterId, style: this.styleId });
  }

  get library(): Library {
    return this.host.client.library.current;
  }

  get characterId(): string {
    return within(this.library.characters, this.chosen.character, DEFAULT_CHARACTER);
  }

  set characterId(id: string) {
    this.chosen.character = id;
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
