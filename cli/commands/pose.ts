// overhang pose
import { Option, type Command } from 'commander';
import { BUILT_IN_BAKES } from '../../assets/built-in-bakes.ts';
import { toPlayable } from '../../shared/animation/play-clip.ts';
import { shapeVertices, type Bake } from '../../shared/bake/bake.ts';
import { poseAt } from '../../shared/bake/play.ts';
import { findClip, listClipNames } from '../../shared/bake/sources/source.ts';
import { SKINNINGS, type Skinning } from '../../shared/characters/skinning/deform.ts';
import { poseModel } from '../../shared/characters/skinning/pose-model.ts';
import { InputError } from '../../shared/errors.ts';
import { readBake } from '../bake-source.ts';
import { BUILT_IN_NAMES, readCharacter } from '../character-source.ts';
import { blameFile, refuseToReplace, writeOutput } from '../files.ts';
import { encodeGlb, type StaticMesh } from '../glb.ts';
import { addSubcommand, numberBetween, report, type CommonOptions } from '../options.ts';
import { STYLE_NAMES, chooseClip, readStyle } from '../pose-choices.ts';
import { SPECIES_NAMES, poseCreature, readSpecies } from '../pose-creature.ts';

const CLAY_COLOUR = [0.6, 0.6, 0.6, 1];
const WHITE = [1, 1, 1, 1];
const MAX_SECONDS = 1e9;

interface PoseOptions extends CommonOptions {
  clip?: string;
  time?: number;
  skinning?: Skinning;
  style?: string;
  out: string;
}

interface Posed {
  name: string;
  mesh: StaticMesh;
  clip: string | undefined;
  time: number;
  skinning?: Skinning;
  style?: string;
  warnings?: string[];
}

async function poseCharacter(file: string, options: PoseOptions): Promise<Posed> {
  const style = options.style === undefined ? undefined : await readStyle(options.style);
  const { model, warnings } = await readCharacter(file);
  // Bones with no joints between them, as a baked rig has, leave splines nothing to curve across.
  const isJointed = model.splines.some(({ bones }) => bones.length > 1);
  const { clip: wanted, skinning = isJointed || style ? 'spline' : 'linear' } = options;
  const ownFirst = options.time === undefined ? undefined : model.clips.at(0);
  const clip =
    wanted === undefined ? ownFirst : await blameFile(file, () => chooseClip(model, wanted));
  const time = Math.min(options.time ?? 0, clip?.seconds ?? 0);
  const playable = clip && toPlayable(clip, model.skeleton);
  const { positions, normals } = poseModel(model, { clip: playable, time, skinning, style });
  if (!positions.every(Number.isFinite))
    throw new InputError(`${file}: in this pose some of its positions are not finite numbers`);
  const mesh = {
    positions,
    normals,
    uvs: model.mesh.uvs.slice(),
    indices: model.levels[0].indices.slice(),
  };
  return { name: model.name, mesh, clip: clip?.name, time, skinning, style: style?.name, warnings };
}

function poseBake(bake: Bake, options: PoseOptions): Posed {
  const { name, clip, mesh, motion, framesPerSecond } = bake;
  if (options.clip !== undefined && !findClip([{ name: clip }], options.clip))
    throw new InputError(
      `it has no clip "${options.clip}"; its only one is ${listClipNames([{ name: clip }])}`,
    );
  const frame = Math.min((options.time ?? 0) * framesPerSecond, motion.steps.length);
  const shaped = shapeVertices(mesh, poseAt({ ...bake, isClosed: false }, frame));
  return {
    name,
    mesh: { ...shaped, uvs: mesh.uvs.slice(), indices: mesh.indices.slice() },
    clip,
    time: frame / framesPerSecond,
  };
}

async function pose(file: string, options: PoseOptions): Promise<void> {
  const { out } = options;
  if (options.style !== undefined && (options.skinning ?? 'spline') !== 'spline')
    throw new InputError(`--style needs spline skinning, and --skinning is ${options.skinning}`);
  await refuseToReplace(file, out);
  const species = await readSpecies(file);
  const bake = await readBake(file);
  if ((species ?? bake) && options.style !== undefined)
    throw new InputError(
      `--style is for characters, and ${file} is a ${species ? 'creature' : 'bake'}`,
    );
  const {
    name,
    mesh,
    clip,
    time,
    skinning,
    style,
    warnings = [],
  }: Posed = species
    ? { name: species.name, ...(await blameFile(file, () => poseCreature(species, options))) }
    : await (bake ? blameFile(file, () => poseBake(bake, options)) : poseCharacter(file, options));
  const bytes = await writeOutput(out, () => encodeGlb(name, mesh, species ? WHITE : CLAY_COLOUR));
  const vertices = mesh.positions.length / 3;
  report(
    options,
    {
      vertices,
      triangles: mesh.indices.length / 3,
      clip: clip ?? null,
      time,
      skinning: skinning ?? null,
      style: style ?? null,
      warnings,
      bytes,
      out,
    },
    `Wrote ${vertices} vertices, ${clip === undefined ? 'at rest' : `${Number(time.toFixed(3))} s into "${clip}"`}, to ${out}`,
  );
}

export function addPose(program: Command): void {
  addSubcommand(
    program,
    'pose',
    'Write one frame of a character, a bake or a creature as a static mesh, in scene space.',
    'pose explorer --clip flex --time 1 --style muscle --out flex.glb',
  )
    .argument(
      '<file>',
      `a glTF, character, bake or species file, or one of: ${[...BUILT_IN_NAMES, ...Object.keys(BUILT_IN_BAKES), ...SPECIES_NAMES].join(', ')}`,
    )
    .option('--clip <name-or-index>', 'one of its own clips, or for a humanoid a built-in one')
    .option(
      '--time <seconds>',
      'how far into the clip, or without --clip into its first; with neither, it rests',
      numberBetween(0, MAX_SECONDS),
    )
    .addOption(
      new Option(
        '--skinning <method>',
        'how the skin follows the joints (default: spline, or linear if no bone hangs from another)',
      ).choices(SKINNINGS),
    )
    .option(
      '--style <name-or-file>',
      `a style file for every joint, or one of: ${STYLE_NAMES.join(', ')}`,
    )
    .requiredOption('--out <file>', 'the .glb file to write')
    .action(pose);
}
