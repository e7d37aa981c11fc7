// The bodies that characters wear: loaded when first needed, and kept in step with the library.
import { wrap } from 'comlink';
import { DEFAULT_CHARACTER, type Look } from '../../shared/characters/look.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import { fitRig, fitStyles } from '../../shared/characters/posing/fit-rig.ts';
import { messageOf } from '../../shared/errors.ts';
import type { CharacterDocument } from '../../shared/library/character-document.ts';
import { lookUp } from '../../shared/library/names.ts';
import { fileUrl } from '../net/files.ts';
import type { KnownLibrary } from '../net/known-library.ts';
import type { LoadBody } from '../workers/character-worker.ts';

const BUILT_IN_URLS = import.meta.glob<string>('../../assets/characters/*.character', {
  eager: true,
  query: '?url',
  import: 'default',
});
const RETRY_MS = 5000;

type Choice = Pick<Look, 'character' | 'build'>;

interface Entry {
  body?: Body;
  /** The library's revision to which the body has been fitted. */
  fitted?: number;
  failedAtMs?: number;
}

export function characterUrl(file: string): string {
  const builtIn = lookUp(BUILT_IN_URLS, `../../assets/characters/${file}.character`);
  return builtIn ? new URL(builtIn, location.origin).href : fileUrl(location.origin, file);
}

export function fileOf({ builds }: CharacterDocument, build: string): string {
  return lookUp(builds, build) ?? Object.values(builds)[0];
}

export class Wardrobe {
  /** How many bodies are on their way. */
  pending = 0;
  private readonly entries = new Map<string, Entry>();
  private readonly loadBody = wrap<LoadBody>(
    new Worker(new URL('../workers/character-worker.ts', import.meta.url), { type: 'module' }),
  );

  constructor(
    private readonly library: KnownLibrary,
    private readonly onFailure: (message: string) => void,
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
      entry.fitted = revision;
    }
    return entry.body;
  }

  private entryOf(id: string, { name, rig }: CharacterDocument, file: string): Entry {
    const key = `${id}/${file}`;
    const known = this.entries.get(key);
    if (known && (known.body || performance.now() < (known.failedAtMs ?? Infinity) + RETRY_MS))
      return known;
    const entry: Entry = { failedAtMs: known && Infinity };
    this.entries.set(key, entry);
    this.pending++;
    this.loadBody(characterUrl(file), rig)
      .then((body) => (entry.body = body))
      .catch((error: unknown) => {
        entry.failedAtMs = performance.now();
        if (!known) this.onFailure(`${name} could not be loaded: ${messageOf(error)}.`);
      })
      .finally(() => this.pending--);
    return entry;
  }
}
