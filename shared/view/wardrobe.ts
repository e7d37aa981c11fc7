// The bodies that characters wear: loaded when first needed, and kept in step with the library.
import { DEFAULT_CHARACTER, type Look } from '../characters/look.ts';
import type { Body } from '../characters/posing/body.ts';
import { fitEmotes } from '../characters/posing/fit-emotes.ts';
import { fitRig, fitStyles } from '../characters/posing/fit-rig.ts';
import { messageOf } from '../errors.ts';
import type { CharacterDocument, Rig } from '../library/character-document.ts';
import { lookUp } from '../library/names.ts';
import type { ShownWorld } from './shown-world.ts';

const RETRY_MS = 5000;

type Choice = Pick<Look, 'character' | 'build'>;

interface Entry {
  body?: Body;
  /** The library's revision to which the body has been fitted. */
  fitted?: number;
  failedAtMs?: number;
}

export type LoadBody = (file: string, rig: Rig) => Promise<Body>;

export interface BodyLoader {
  loadBody: LoadBody;
  warn(message: string): void;
  nowMs(): number;
}

export function fileOf({ builds }: CharacterDocument, build: string): string {
  return lookUp(builds, build) ?? Object.values(builds)[0];
}

export class Wardrobe {
  /** How many bodies are on their way. */
  pending = 0;
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly library: ShownWorld['library'],
    private readonly loader: BodyLoader,
  ) {}

  /** Nothing while it loads. A character that is gone, or will not load, is shown as the default. */
  bodyOf({ character, build }: Choice): Body | undefined {
    const { current, revision } = this.library;
    const document = lookUp(current.characters, character);
    const entry = document && this.entryOf(character, document, fileOf(document, build));
    if (!entry?.body) {
      const isHopeless = !entry || entry.failedAtMs !== undefined;
      return isHopeless && character !== DEFAULT_CHARACTER
        ? this.bodyOf({ character: DEFAULT_CHARACTER, build })
        : undefined;
    }
    if (document && entry.fitted !== revision) {
      fitRig(entry.body, document.rig);
      fitStyles(entry.body, current.styles);
      fitEmotes(entry.body, character, current.clips);
      entry.fitted = revision;
    }
    return entry.body;
  }

  private entryOf(id: string, { name, rig }: CharacterDocument, file: string): Entry {
    const key = `${id}/${file}`;
    const known = this.entries.get(key);
    if (known && (known.body || this.loader.nowMs() < (known.failedAtMs ?? Infinity) + RETRY_MS))
      return known;
    const entry: Entry = { failedAtMs: known && Infinity };
    this.entries.set(key, entry);
    this.pending++;
    this.loader
      .loadBody(file, rig)
      .then((body) => (entry.body = body))
      .catch((error: unknown) => {
        entry.failedAtMs = this.loader.nowMs();
        if (!known) this.loader.warn(`${name} could not be loaded: ${messageOf(error)}.`);
      })
      .finally(() => this.pending--);
    return entry;
  }
}
