// overhang bake
import { InvalidArgumentError, Option, type Command } from 'commander';
import { encodeBake } from '../../shared/bake/bake-file.ts';
import { BONE_FLOATS, MAX_BONES, type BoneKind } from '../../shared/bake/bake.ts';
import { ballAround, toMethodError, type FitError } from '../../shared/bake/error.ts';
import { DEFAULT_FITTING } from '../../shared/bake/fit/fit-motion.ts';
import { makeBake } from '../../shared/bake/make-bake.ts';
import { makeGlb } from '../../shared/bake/make-glb.ts';
import {
  DEFAULT_SEGMENTING,
  FEATURES,
  findParts,
  segment,
  type Feature,
} from '../../shared/bake/parts/segment.ts';
import { OBJ_FRAMES_PER_SECOND } from '../../shared/bake/sources/obj-source.ts';
import { sampleSource } from '../../shared/bake/sources/source.ts';
import type { Animation } from '../../shared/bake/weld.ts';
import { InputError } from '../../shared/errors.ts';
import type { OnProgress, Warnings } from '../../shared/voxels/import/conversion.ts';
import { openAnimated, type SourceOptions } from '../bake-source.ts';
import { BUILT_IN_NAMES } from '../character-source.ts';
import { blameFile, checkWritable, refuseToReplace, writeOutput } from '../files.ts';
import { addSubcommand, numberBetween, report, type CommonOptions } from '../options.ts';
import { STYLE_NAMES } from '../pose-choices.ts';
import { showProgress } from '../progress.ts';
import { printWarnings } from '../source.ts';

/** Work that is over sooner shows no bar. */
const QUIET_MS = 500;
const MAX_ASKED_BONES = 1e6;

interface BakeOptions extends CommonOptions, SourceOptions {
  bones: number;
  clip?: string[];
  features?: Feature[];
  kind: BoneKind;
  keepRest?: boolean;
  out: string;
}

interface Made {
  animation: Animation;
  bones: number;
  bytes: Uint8Array;
  error: FitError;
}

function isGlb({ out }: BakeOptions): boolean {
  return /\.glb$/i.test(out);
}

function parseFeatures(text: string): Feature[] {
  return text.split(',').map((name) => {
    const feature = FEATURES.find((known) => known === name.trim().toLowerCase());
    if (feature) return feature;
    throw new InvalidArgumentError(
      `It must be some of ${FEATURES.join(', ')}, with commas between.`,
    );
  });
}

async function make(file: string, options: BakeOptions, warnings: Warnings): Promise<Made> {
  const quietUntil = performance.now() + QUIET_MS;
  const stage =
    (name: string, from: number, to: number): OnProgress =>
    (share) => {
      if (performance.now() > quietUntil) showProgress(name, from + share * (to - from));
    };
  const source = await openAnimated(file, options, warnings);
  return blameFile(file, async () => {
    const animation = await sampleSource(
      source,
      options.clip ?? [],
      stage('reading frames', 0, 0.2),
    );
    const { features = DEFAULT_SEGMENTING.features, kind, keepRest } = options;
    const segmentation = segment(
      animation,
      { ...DEFAULT_SEGMENTING, features },
      stage('finding parts', 0.2, 0.4),
    );
    const parts = findParts(segmentation, Math.min(options.bones, MAX_BONES));
    const bones = parts.count;
    if (bones < options.bones) {
      const cause =
        bones === MAX_BONES ? 'that is the limit' : `it has only ${bones} distinct vertices`;
      warnings.add(`it gets ${bones} bones and not ${options.bones}, since ${cause}`);
    }
    const fitting = stage('fitting bones', 0.4, 0.98);
    if (isGlb(options)) return { animation, bones, ...(await makeGlb(animation, parts, fitting)) };
    const { bake, error } = makeBake(
      animation,
      parts,
      { ...DEFAULT_FITTING, kind, correctsRest: !keepRest },
      fitting,
    );
    return { animation, bones, bytes: encodeBake(bake), error };
  });
}

async function bakeFile(file: string, options: BakeOptions): Promise<void> {
  const { out } = options;
  if (/\.(gltf|obj)$/i.test(out))
    throw new InputError(`cannot write ${out}: name it .glb for a skinned glTF, or else .bake`);
  if (isGlb(options) && options.kind === 'dual')
    throw new InputError('--kind dual is for bake files, since glTF has only linear skinning');
  await refuseToReplace(file, out);
  await checkWritable(out);
  const warnings = new Set<string>();
  const { animation, bones, error, ...made } = await make(file, options, warnings).finally(() =>
    showProgress('', 1),
  );
  printWarnings(file, [...warnings]);
  const bytes = await writeOutput(out, () => made.bytes);

  const clips = isGlb(options) ? animation.clips : animation.clips.slice(0, 1);
  const frames = clips.reduce((sum, { poses }) => sum + poses.length, 0);
  const { radius } = ballAround(clips[0].poses[0]);
  const facts = {
    bones,
    frames,
    rmsError: error.rms,
    radius,
    rmsShare: error.rms / radius,
    methodError: toMethodError(error.rms, radius),
    kind: isGlb(options) ? 'linear' : options.kind,
    clips: clips.map(({ name }) => name),
    framesPerSecond: clips[0].framesPerSecond,
    vertices: animation.mesh.points.length,
    rawBytes: animation.mesh.points.length * frames * 12,
  };
  const percent = (100 * facts.rmsShare).toFixed(2);
  report(
    options,
    { ...facts, warnings: [...warnings], bytes, out },
    `Wrote ${frames} frames with ${bones} ${bones === 1 ? 'bone' : 'bones'} to ${out}. The RMS error is ${percent}% of the radius.`,
  );
}

export function addBake(program: Command): void {
  addSubcommand(
    program,
    'bake',
    'Fit bones to a vertex animation.',
    'bake horse.glb --bones 24 --out horse.bake\n  overhang bake frames/ --bones 16 --fps 30 --out cloth.glb',
  )
    .argument(
      '<file>',
      `an animated glTF, a folder of numbered OBJ files or any one of them, a character file, or one of: ${BUILT_IN_NAMES.join(', ')}`,
    )
    .requiredOption(
      '--bones <n>',
      `how many to fit, up to ${MAX_BONES}`,
      numberBetween(1, MAX_ASKED_BONES, 'whole number'),
    )
    .option(
      '--clip <name-or-index>',
      'the clip to bake (default: the first); repeat it to find parts that suit other clips too, all of which a .glb then has',
      (clip: string, earlier: string[] | undefined) => [...(earlier ?? []), clip],
    )
    .option(
      '--features <list>',
      `what tells parts apart: ${FEATURES.join(', ')} (default: rotation)`,
      parseFeatures,
    )
    .addOption(
      new Option('--kind <kind>', 'affine bones, or rigid ones blended as dual quaternions')
        .choices(Object.keys(BONE_FLOATS))
        .default('affine'),
    )
    .option('--keep-rest', 'leave the first frame exactly as it is, at some cost to the others')
    .option(
      '--fps <n>',
      `an OBJ sequence's frames a second (default: ${OBJ_FRAMES_PER_SECOND})`,
      numberBetween(0.1, 1000),
    )
    .option(
      '--style <name-or-file>',
      `for every joint of a character: a style file, or one of ${STYLE_NAMES.join(', ')}`,
    )
    .requiredOption(
      '--out <file>',
      'the .bake file to write, or a .glb for an ordinary skinned glTF',
    )
    .action(bakeFile);
}
