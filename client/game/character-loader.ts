// Fetches characters' files, and has a worker make them ready to be shown.
import { wrap } from 'comlink';
import { lookUp } from '../../shared/library/names.ts';
import type { LoadBody } from '../../shared/view/wardrobe.ts';
import { fileUrl } from '../net/files.ts';
import type { CharacterWorker } from '../workers/character-worker.ts';

const BUILT_IN_URLS = import.meta.glob<string>('../../assets/characters/*.character', {
  eager: true,
  query: '?url',
  import: 'default',
});

export function characterUrl(file: string): string {
  const builtIn = lookUp(BUILT_IN_URLS, `../../assets/characters/${file}.character`);
  return builtIn ? new URL(builtIn, location.origin).href : fileUrl(location.origin, file);
}

/** `urls` are for files that are not on the server, by hash. */
export function startCharacterLoader(urls?: ReadonlyMap<string, string>): LoadBody {
  const load = wrap<CharacterWorker>(
    new Worker(new URL('../workers/character-worker.ts', import.meta.url), { type: 'module' }),
  );
  return (file, rig) => load(urls?.get(file) ?? characterUrl(file), rig);
}
