// overhang import
import { constants, gunzipSync } from 'node:zlib';
import { InvalidArgumentError, type Command } from 'commander';
import { importBvh } from '../../shared/animation/bvh/import-bvh.ts';
import { isBvh } from '../../shared/animation/bvh/read-bvh.ts';
import { writeClipFile } from '../../shared/animation/keyed-clip.ts';
import { encodeCharacter } from '../../shared/characters/model/character-file.ts';
import { vertexCountOf } from '../../shared/characters/model/model.ts';
import { openContainer } from '../../shared/gltf/container.ts';
import { readNodeTree } from '../../shared/gltf/node-tree.ts';
import { countKeys } from '../../shared/library/keyed-motion.ts';
import { checkSourceSize } from '../../shared/gltf/resources.ts';
import { isPng } from '../../shared/png.ts';
import type { Source } from '../../shared/source.ts';
import { detectFormat } from '../../shared/voxels/import/detect-format.ts';
import { MAX_FILE_BYTES } from '../../shared/voxels/import/limits.ts';
import { encodeObject } from '../../shared/voxels/object-file.ts';
import { bytesOf, createShell } from '../../shared/voxels/shell.ts';
import { countVoxels } from '../../shared/voxels/solid.ts';
import { surfaceOf } from '../../shared/voxels/surface.ts';
import { toCharacter } from '../character-source.ts';
import { refuseToReplace, writeOutput } from '../files.ts';
import { addHeightMapOptions, readHeightMap, type HeightMapOptions } from '../height-map-source.ts';
import {
  addObjectOptions,
  readObject,
  withProgress,
  type ObjectOptions,
} from '../object-source.ts';
import { addSubcommand, report, type CommonOptions } from '../options.ts';
import { printWarnings, readSource } from '../source.ts';

/** An asset names its format within this much of its start. */
const ASSET_START_BYTES = 1024;

interface Converted {
  asset: Uint8Array;
  /** For --json. */
  facts: object;
  warnings: string[];
  /** Completes "Wrote ...". */
  summary: string;
}

async function convertCharacter(source: Source, { resolution }: ObjectOptions): Promise<Converted> {
  const { model, warnings } = await toCharacter(source);
  if (resolution !== undefined)
    warnings.push('a character has no resolution; to make voxels of it, add --as object');
  const facts = {
    vertices: vertexCountOf(model.mesh),
    triangles: model.levels[0].indices.length / 3,
    joints: model.skeleton.length,
    splines: model.splines.length,
    humanoid: model.humanoid !== undefined,
    clips: model.clips.length,
    clipNames: model.clips.map(({ name }) => name),
  };
  const counts = `vertices: ${facts.vertices}, splines: ${facts.splines}, clips: ${facts.clips}`;
  const summary = `a ${facts.humanoid ? 'humanoid ' : ''}character (${counts})`;
  return { asset: encodeCharacter(model), facts, warnings, summary };
}

function convertObject(source: Source, options: ObjectOptions): Promise<Converted> {
  return withProgress(source, async (show) => {
    const { object, sourceVoxels, threshold, warnings } = await readObject(source, options, show);
    const asset = encodeObject(object);
    show('measuring', 0.8);
    const [first] = object.frames;
    const facts = {
      sourceVoxels,
      voxels: countVoxels(surfaceOf(first)),
      solidVoxels: countVoxels(first),
      gpuBytes: bytesOf(createShell(object)),
      size: first.size,
      voxelMetres: object.voxelMetres,
      frames: object.frames.length,
      threshold,
    };
    const counts = [`size: ${first.size.join('×')}`, `surface voxels: ${facts.voxels}`];
    if (facts.frames > 1) counts.push(`frames: ${facts.frames}`);
    if (threshold !== undefined) counts.push(`threshold: ${Number(threshold.toPrecision(4))}`);
    return { asset, facts, warnings, summary: `a voxel object (${counts.join(', ')})` };
  });
}

/** On the standard humanoid, so that every humanoid can play it. */
function convertClip(source: Source): Converted {
  const { name, motion, degrees, sourceKeys, warnings } = importBvh(source);
  const { seconds, tracks } = motion;
  const facts = {
    seconds,
    tracks: Object.keys(tracks).length,
    keys: countKeys(tracks),
    sourceKeys,
    errorDegrees: degrees,
  };
  const asset = new TextEncoder().encode(`${JSON.stringify(writeClipFile(name, motion))}\n`);
  const counts = `${seconds.toFixed(2)} s, keys: ${facts.keys} of ${sourceKeys}, within ${degrees.toFixed(1)}°`;
  return { asset, facts, warnings, summary: `a clip (${counts})` };
}

async function convertHeightMap(source: Source, options: HeightMapOptions): Promise<Converted> {
  const { recipe, ...described } = await readHeightMap(source, options);
  return { ...described, asset: new TextEncoder().encode(`${JSON.stringify(recipe)}\n`) };
}

/** By the kind of asset that each makes. */
const CONVERTERS = {
  object: convertObject,
  character: convertCharacter,
  clip: convertClip,
  heightmap: convertHeightMap,
};
type Kind = keyof typeof CONVERTERS;
const KINDS = Object.keys(CONVERTERS) as Kind[];

interface ImportOptions extends CommonOptions, ObjectOptions, HeightMapOptions {
  as?: Kind;
  out: string;
}

function parseKind(text: string): Kind {
  const kind = KINDS.find((known) => known === text.toLowerCase());
  if (kind) return kind;
  throw new InvalidArgumentError(`This version can import only as: ${KINDS.join(', ')}.`);
}

function isCharacterFile(bytes: Uint8Array): boolean {
  try {
    const start = gunzipSync(bytes.subarray(0, ASSET_START_BYTES), {
      finishFlush: constants.Z_SYNC_FLUSH,
    });
    return start.includes('overhang-character');
  } catch {
    return false;
  }
}

function hasSkin(bytes: Uint8Array): boolean {
  checkSourceSize(bytes.length, 'it is');
  const { gltf } = openContainer(bytes);
  return readNodeTree(gltf).shown.some((node) => gltf.nodes[node].skin !== undefined);
}

async function convert(source: Source, options: ImportOptions): Promise<Converted> {
  if (options.as) return CONVERTERS[options.as](source, options);
  if (isBvh(source)) return convertClip(source);
  if (isPng(source.bytes)) return convertHeightMap(source, options);
  const isGltf = detectFormat(source, options.dimensions !== undefined) === 'gltf';
  if (isGltf ? hasSkin(source.bytes) : isCharacterFile(source.bytes))
    return convertCharacter(source, options);
  const converted = await convertObject(source, options);
  if (isGltf)
    converted.warnings.unshift('it has no skin, so it became a voxel object, not a character');
  return converted;
}

async function importFile(file: string, options: ImportOptions): Promise<void> {
  const { out } = options;
  await refuseToReplace(file, out);
  let described = { facts: {}, summary: '' };
  const bytes = await writeOutput(out, async () => {
    const { asset, facts, warnings, summary } = await readSource(
      file,
      (source) => convert(source, options),
      MAX_FILE_BYTES,
    );
    printWarnings(file, warnings);
    described = { facts: { ...facts, warnings }, summary };
    return asset;
  });
  report(options, { ...described.facts, bytes, out }, `Wrote ${described.summary} to ${out}`);
}

export function addImport(program: Command): void {
  const command = addSubcommand(
    program,
    'import',
    'Convert an outside file to an asset.',
    'import bunny.ply --resolution 512 --out bunny.object\n  overhang import knight.glb --as character --out knight.character\n  overhang import fuji.png --as heightmap --out fuji.json',
  )
    .argument('<file>', 'a .vox, PLY, OBJ, STL, glTF, VRM, BVH, NRRD, raw or PNG file')
    .option(
      '--as <kind>',
      `the kind of asset to make: ${KINDS.join(', ')} (default: clip for BVH, heightmap for PNG, character for a glTF with a skin, otherwise object)`,
      parseKind,
    )
    .requiredOption('--out <file>', 'the asset file to write')
    .option('--hollow', 'keep only the surface of a mesh, with its holes open');
  addHeightMapOptions(addObjectOptions(command)).action(importFile);
}
