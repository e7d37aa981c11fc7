// Tells a file's format: by its contents where they say, and otherwise by its name.
import { isGzipped } from '../../binary-asset.ts';
import { InputError } from '../../errors.ts';
import { refuseOtherFormats, type Source } from '../../source.ts';
import { isWholeBinaryStl } from './mesh-files/read-stl.ts';
import { decodeText, toPlainBytes } from './text.ts';
import { VOX_MAGIC } from './vox/chunks.ts';

export type Format = 'object' | 'vox' | 'gltf' | 'ply' | 'obj' | 'stl' | 'nrrd' | 'raw';

const SNIFFED_BYTES = 16 << 10;

/** Marks that other data would not begin with by chance. */
const SIGNATURES: [RegExp, Format][] = [
  [/^\s*ply\s/i, 'ply'],
  [/^\s*NRRD\d/i, 'nrrd'],
];
const HINTS: [RegExp, Format][] = [
  [/^\s*\{\s*"/, 'gltf'],
  [/^\s*solid/i, 'stl'],
  [/^[ \t]*(v[ \t]+[-+.\d]+\S*[ \t]+[-+.\d]|mtllib[ \t])/m, 'obj'],
];
const EXTENSIONS: [RegExp, Format][] = [
  [/\.(glb|gltf|vrm)$/i, 'gltf'],
  [/\.ply$/i, 'ply'],
  [/\.obj$/i, 'obj'],
  [/\.stl$/i, 'stl'],
  [/\.(nrrd|nhdr)$/i, 'nrrd'],
  [/\.raw$/i, 'raw'],
  [/\.object$/i, 'object'],
];

function match(patterns: [RegExp, Format][], text: string): Format | undefined {
  return patterns.find(([pattern]) => pattern.test(text))?.[1];
}

/** A raw scan may hold any bytes, so it is known by its name or by being given dimensions. */
export function detectFormat({ name, bytes }: Source, hasDimensions = false): Format {
  const start = decodeText(toPlainBytes(bytes.subarray(0, SNIFFED_BYTES)));
  if (bytes.length < SNIFFED_BYTES && start.trim() === '' && !hasDimensions)
    throw new InputError('it is empty');
  if (start.startsWith(VOX_MAGIC)) return 'vox';
  if (start.startsWith('glTF')) return 'gltf';
  if (isWholeBinaryStl(bytes)) return 'stl';
  const signed = match(SIGNATURES, start);
  if (signed) return signed;
  if (isGzipped(bytes) && /\.gz$/i.test(name))
    throw new InputError('it is a gzip archive; unpack it first');
  const named = match(EXTENSIONS, name);
  if (isGzipped(bytes) && named !== 'raw') return 'object';
  const hinted = match(HINTS, start);
  if (hinted) return hinted;
  if (named === 'raw' || (hasDimensions && !named)) return 'raw';
  refuseOtherFormats(start);
  if (named) return named;
  throw new InputError(
    /\.vox$/i.test(name)
      ? `it is not a MagicaVoxel file: it does not begin with "${VOX_MAGIC}"`
      : 'it is not a .vox, PLY, OBJ, STL, glTF or NRRD file, or a raw scan with given dimensions',
  );
}
