// The built-in characters' files, for Node. They are built into the command, each loaded only when it is asked for.
import { lookUp } from '../shared/library/names.ts';

const DATA_URLS = import.meta.glob<string>('./characters/*.character', {
  query: '?url&inline',
  import: 'default',
});

/** Nothing for any other name. */
export async function readBuiltInCharacter(file: string): Promise<Uint8Array | undefined> {
  const url = await lookUp(DATA_URLS, `./characters/${file}.character`)?.();
  return url === undefined ? undefined : Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
}
