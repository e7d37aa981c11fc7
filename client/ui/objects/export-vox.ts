// Saves a shape on the player's computer as a MagicaVoxel file.
import { messageOf } from '../../../shared/errors.ts';
import type { Shape } from '../../../shared/voxels/shapes/shape.ts';
import type { PreviewWorker } from '../../workers/preview-worker.ts';
import { runOnce } from '../../workers/run-once.ts';
import { startPreviewWorker } from '../../workers/start-preview-worker.ts';
import { saveFile } from '../local-files.ts';

export function saveAsVox(shape: Shape, showProblem: (text: string) => void): void {
  const { name } = shape.source;
  runOnce<PreviewWorker, Blob>(startPreviewWorker(), (worker) => worker.exportVox(shape))
    .then((file) => saveFile(`${name}.vox`, file))
    .catch((error: unknown) => showProblem(`${name} was not exported: ${messageOf(error)}.`));
}
