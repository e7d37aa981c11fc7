// Reads the materials that an OBJ file uses from its MTL files.
import { findResource, stemOf, type Source } from '../../../source.ts';
import type { Warnings } from '../conversion.ts';
import { TextReader, decodeText, quote, toNumber, toPlainBytes } from '../text.ts';
import { ImageReader } from './images.ts';
import type { Look } from './paint.ts';

const MASK_CUTOFF = 0.5;

interface Material {
  colour?: number[];
  texture?: { path: string; isClamped: boolean };
  hasMask?: boolean;
}

/** Options come before the file's name, which may have spaces in it. */
function readTexture(words: string[], folder: string): Material['texture'] {
  let isClamped = false;
  while (words.length > 2 && words[0].startsWith('-')) {
    const [option, value] = words.splice(0, 2);
    if (option === '-clamp') isClamped = value === 'on';
    while (words.length > 1 && Number.isFinite(toNumber(words[0]))) words.shift();
  }
  return { path: folder + words.join(' '), isClamped };
}

function readLibrary(bytes: Uint8Array, path: string, materials: Map<string, Material>): void {
  const reader = new TextReader(decodeText(toPlainBytes(bytes)));
  const folder = path.replace(/[^/\\]*$/, '');
  let material: Material = {};
  for (let line = reader.line(); line; line = reader.line()) {
    const [first, ...words] = line;
    const keyword = first.toLowerCase();
    if (keyword === 'newmtl') materials.set(words.join(' '), (material = {}));
    else if (keyword === 'map_kd' && words.length > 0)
      material.texture = readTexture(words, folder);
    else if (keyword === 'map_d') material.hasMask = true;
    else if (keyword === 'kd') {
      const [red, green = red, blue = red] = words.map(toNumber);
      if ([red, green, blue].every(Number.isFinite)) material.colour = [red, green, blue];
    }
  }
}

async function readLibraries(
  source: Source,
  lines: readonly string[][],
  warnings: Warnings,
): Promise<Map<string, Material>> {
  const materials = new Map<string, Material>();
  async function tryToRead(path: string): Promise<boolean> {
    const bytes = await findResource(source, path);
    if (bytes) readLibrary(bytes, path, materials);
    return bytes !== undefined;
  }
  for (const words of lines) {
    // A line may name one file with spaces, or several files. A pair that was renamed together still matches.
    let isFound = await tryToRead(words.join(' '));
    if (!isFound && words.length > 1)
      for (const word of words) if (await tryToRead(word)) isFound = true;
    if (!isFound && !(await tryToRead(`${stemOf(source)}.mtl`)))
      warnings.add(
        `the material file ${quote(words.join(' '))} is missing, so a plain colour is used`,
      );
  }
  return materials;
}

/** Fills in the looks, which are by name. `libraries` has the words of each "mtllib" line. */
export async function readMtl(
  source: Source,
  libraries: readonly string[][],
  looks: ReadonlyMap<string, Look>,
  warnings: Warnings,
): Promise<void> {
  const earlierWarnings = warnings.size;
  const materials = await readLibraries(source, libraries, warnings);
  const hasLibraries = libraries.length > 0 && warnings.size === earlierWarnings;
  const images = new ImageReader(source, warnings);
  for (const [name, look] of looks) {
    if (hasLibraries && !materials.has(name))
      warnings.add(`the material ${quote(name)} is not defined, so a plain colour is used`);
    const { colour, texture, hasMask } = materials.get(name) ?? {};
    // Exporters leave any grey, or black, as the colour beside a texture.
    look.fallback = colour;
    look.image = texture && (await images.read(texture.path));
    look.wrap = texture?.isClamped ? ['clamp-to-edge', 'clamp-to-edge'] : undefined;
    look.cutoff = hasMask ? MASK_CUTOFF : 0;
  }
}
