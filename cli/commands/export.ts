// overhang export
import type { Command } from 'commander';
import { InputError } from '../../shared/errors.ts';
import type { Source } from '../../shared/source.ts';
import { exportVox } from '../../shared/voxels/export/export-vox.ts';
import { MAX_FILE_BYTES } from '../../shared/voxels/import/limits.ts';
import { countVoxels } from '../../shared/voxels/solid.ts';
import { surfaceOf } from '../../shared/voxels/surface.ts';
import { refuseToReplace, writeOutput } from '../files.ts';
import {
  addObjectOptions,
  readObject,
  withProgress,
  type ObjectOptions,
} from '../object-source.ts';
import { addSubcommand, report, type CommonOptions } from '../options.ts';
import { printWarnings, readSource } from '../source.ts';

interface ExportOptions extends CommonOptions, ObjectOptions {
  out: string;
}

interface Facts {
  solidVoxels: number;
  size: readonly number[];
  frames: number;
  warnings: string[];
}

function convert(
  source: Source,
  { hollow, ...options }: ExportOptions,
): Promise<{ vox: Uint8Array; facts: Facts }> {
  return withProgress(source, async (show) => {
    const { object, warnings } = await readObject(source, options, show);
    const frames = hollow ? object.frames.map(surfaceOf) : object.frames;
    const [first] = frames;
    return {
      vox: exportVox({ ...object, frames }),
      facts: { solidVoxels: countVoxels(first), size: first.size, frames: frames.length, warnings },
    };
  });
}

async function exportFile(file: string, options: ExportOptions): Promise<void> {
  const { out } = options;
  if (!/\.vox$/i.test(out)) throw new InputError(`cannot write ${out}: its name must end in .vox`);
  await refuseToReplace(file, out);
  let written = {};
  const bytes = await writeOutput(out, async () => {
    const { vox, facts } = await readSource(
      file,
      (source) => convert(source, options),
      MAX_FILE_BYTES,
    );
    printWarnings(file, facts.warnings);
    written = facts;
    return vox;
  });
  report(options, { ...written, bytes, out }, `Wrote a MagicaVoxel file to ${out}`);
}

export function addExport(program: Command): void {
  const command = addSubcommand(
    program,
    'export',
    'Write a voxel object as a MagicaVoxel file.',
    'export bunny.object --out bunny.vox',
  )
    .argument('<file>', 'an object file, or any file that can be imported as one')
    .requiredOption('--out <file>', 'the .vox file to write')
    .option('--hollow', 'write only the voxels on the surface');
  addObjectOptions(command).action(exportFile);
}
