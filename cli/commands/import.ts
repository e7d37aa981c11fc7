// overhang import
import { InvalidArgumentError, type Command } from 'commander';
import { encodeCharacter } from '../../shared/characters/model/character-file.ts';
import { vertexCountOf } from '../../shared/characters/model/model.ts';
import { readCharacterFile } from '../character-source.ts';
import { blameFile, refuseToReplace, writeOutput } from '../files.ts';
import { addSubcommand, report, type CommonOptions } from '../options.ts';

interface Converted {
  asset: Uint8Array;
  /** For --json. */
  facts: object;
  /** Completes "Wrote ...". */
  summary: string;
}

async function convertCharacter(file: string): Promise<Converted> {
  const { model, warnings } = await readCharacterFile(file);
  const facts = {
    vertices: vertexCountOf(model.mesh),
    triangles: model.levels[0].indices.length / 3,
    joints: model.skeleton.length,
    splines: model.splines.length,
    humanoid: model.humanoid !== undefined,
    clips: model.clips.length,
    clipNames: model.clips.map(({ name }) => name),
    warnings,
  };
  const counts = `vertices: ${facts.vertices}, splines: ${facts.splines}, clips: ${facts.clips}`;
  return {
    asset: await blameFile(file, () => encodeCharacter(model)),
    facts,
    summary: `a ${facts.humanoid ? 'humanoid ' : ''}character (${counts})`,
  };
}

/** By the kind of asset that each makes. */
const CONVERTERS = { character: convertCharacter };
type Kind = keyof typeof CONVERTERS;
const KINDS = Object.keys(CONVERTERS) as Kind[];

interface ImportOptions extends CommonOptions {
  as: Kind;
  out: string;
}

function parseKind(text: string): Kind {
  const kind = KINDS.find((known) => known === text.toLowerCase());
  if (kind) return kind;
  throw new InvalidArgumentError(`This version can import only as: ${KINDS.join(', ')}.`);
}

async function importFile(file: string, options: ImportOptions): Promise<void> {
  const { out } = options;
  await refuseToReplace(file, out);
  let described = { facts: {}, summary: '' };
  const bytes = await writeOutput(out, async () => {
    const { asset, ...description } = await CONVERTERS[options.as](file);
    described = description;
    return asset;
  });
  report(options, { ...described.facts, bytes, out }, `Wrote ${described.summary} to ${out}`);
}

export function addImport(program: Command): void {
  addSubcommand(
    program,
    'import',
    'Convert an outside file to an asset.',
    'import knight.glb --as character --out knight.character',
  )
    .argument('<file>', 'a rigged .glb, .gltf or .vrm file')
    .option('--as <kind>', `the kind of asset to make: ${KINDS.join(', ')}`, parseKind, 'character')
    .requiredOption('--out <file>', 'the asset file to write')
    .action(importFile);
}
