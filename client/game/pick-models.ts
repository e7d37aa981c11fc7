// Tells, among files that are dropped together, the models from what comes with them.

import { InputError } from '../../shared/errors.ts';
import { nameControl } from '../input/control-names.ts';

const MODEL = /\.(glb|gltf|vrm|character|object|bake|vox|ply|obj|stl|nrrd|nhdr)$/i;
const SCAN_HEADER = /\.(nrrd|nhdr)$/i;
const RAW_SCAN = /\.raw$/i;
const EDITOR_FILE = /\.(json|png|bvh)$/i;
const COMPANION = /\.(mtl|jpe?g|bin)$/i;

/** For a file that came with no model. Any that passes may be a model under another extension. */
export function refuseStray({ name }: File): void {
  if (EDITOR_FILE.test(name))
    throw new InputError(
      `styles, rigs, species, generators, figures, clips and their textures go in the editor (${nameControl('editor')}), and a model’s textures are dropped together with it`,
    );
  if (COMPANION.test(name))
    throw new InputError('it is part of a model, so drop it together with the model’s own file');
}

export function pickModels(files: readonly File[]): File[] {
  // Beside a header, a raw file holds that scan's samples.
  const hasHeader = files.some(({ name }) => SCAN_HEADER.test(name));
  return files.filter(({ name }) => MODEL.test(name) || (RAW_SCAN.test(name) && !hasHeader));
}
