// A file that is being imported, and the files that came with it.
import { InputError } from './errors.ts';

/** What people often have in place of a file that we read, by how it begins. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^(Kaydara FBX|; FBX)/, 'an FBX file; export it as glTF'],
  [/^BLENDER/, 'a Blender file; export it as glTF'],
  [/^PK/, 'a zip archive; unpack it first'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer; fetch the real file'],
];

export interface Source {
  /** The file's name, with its extension. */
  name: string;
  bytes: Uint8Array;
  /** Gives a file that came with this one, by a relative path that needs no more decoding. */
  readResource(path: string): Promise<Uint8Array | undefined>;
}

export function stemOf({ name }: Pick<Source, 'name'>): string {
  return name.replace(/^.*[/\\]|\.[^./\\]*$/g, '');
}

/** `start` is how a file begins. */
export function refuseOtherFormats(start: string): void {
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1];
  if (format) throw new InputError(`it is ${format}`);
}

export function decodePercents(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** Exporters forget to encode names, and leave in paths from the artist's machine. */
function listPaths(uri: string): Set<string> {
  const paths = [decodePercents(uri), uri].map((path) => path.replaceAll('\\', '/'));
  const relative = paths.filter((path) => !/^(\/|[a-z][a-z\d+.-]*:)/i.test(path));
  return new Set([...relative, ...paths.map((path) => path.slice(path.lastIndexOf('/') + 1))]);
}

/** Gives nothing for a file that is missing. */
export async function findResource(source: Source, uri: string): Promise<Uint8Array | undefined> {
  for (const path of listPaths(uri)) {
    const bytes = await source.readResource(path);
    if (bytes) return bytes;
  }
  return undefined;
}
