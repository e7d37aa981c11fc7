// overhang terrain export
import type { Command } from 'commander';
import { InputError } from '../../shared/errors.ts';
import { toTuple } from '../../shared/maths/vector.ts';
import { WORLD_LIMIT_METRES } from '../../shared/terrain/lattice.ts';
import { stitchView } from '../../shared/terrain/mesh/stitch.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { BOX_SETTINGS, viewDistanceMetres } from '../../shared/terrain/streaming/clip-boxes.ts';
import { standingEye } from '../../shared/view/eye-view.ts';
import { writeOutput } from '../files.ts';
import { encodeGlb } from '../glb.ts';
import { addSourceOptions, openLandSource, type SourceOptions } from '../land-source.ts';
import { addSubcommand, numbersWithin, report } from '../options.ts';
import { showProgress } from '../progress.ts';

interface ExportOptions extends SourceOptions {
  at: number[];
  out: string;
}

const LAND_COLOUR = [0.45, 0.38, 0.28, 1];

async function exportTerrain(options: ExportOptions): Promise<void> {
  const {
    at: [x, z],
    out,
  } = options;
  const source = await openLandSource(options);
  const edits = await source.editsAround(x, z);
  const eye = standingEye(source.land, edits, x, z);
  let triangles = 0;
  await writeOutput(out, () => {
    showProgress('Shaping the land', 0.05);
    const view = buildView(source.land, edits, BOX_SETTINGS.high, eye);
    showProgress('Stitching', 0.4);
    const mesh = stitchView(view, eye);
    showProgress('Done', 1);
    triangles = mesh.indices.length / 3;
    if (triangles === 0)
      throw new InputError(
        `${options.recipe ?? 'this land'}: there is no surface within view of ${x},${z}`,
      );
    return encodeGlb('land', mesh, LAND_COLOUR);
  });
  const viewDistance = viewDistanceMetres(BOX_SETTINGS.high);
  report(
    options,
    { triangles, viewDistance, eye: toTuple(eye), out },
    `Wrote ${triangles} triangles, reaching ${viewDistance} m, to ${out}`,
  );
}

export function addTerrain(program: Command): void {
  const example = 'terrain export --seed alps --at 0,0 --out alps.glb';
  const terrain = program
    .command('terrain')
    .description('Work with the land itself.')
    .addHelpText('after', `\nExample:\n  overhang ${example}`);
  addSourceOptions(
    addSubcommand(
      terrain,
      'export',
      'Write the land around a player as one mesh, relative to their eye.',
      example,
    ),
  )
    .requiredOption(
      '--at <x,z>',
      'where the player stands, in metres',
      numbersWithin({ X: WORLD_LIMIT_METRES, Z: WORLD_LIMIT_METRES }),
    )
    .requiredOption('--out <file>', 'the .glb file to write')
    .action(exportTerrain);
}
