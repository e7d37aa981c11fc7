// Clips going in and out: BVH and clip files in, and glTF and clip files out.
import { CLIP_FORMAT } from '../../../shared/animation/clip.ts';
import { readClipFile, toClip, writeClipFile } from '../../../shared/animation/keyed-clip.ts';
import { parseJson } from '../../../shared/documents.ts';
import { InputError, messageOf } from '../../../shared/errors.ts';
import { ANY_HUMANOID } from '../../../shared/library/clip-document.ts';
import { countKeys, type KeyedMotion } from '../../../shared/library/keyed-motion.ts';
import { MAX_TITLE_LETTERS } from '../../../shared/library/names.ts';
import { cleanText } from '../../../shared/protocol/text.ts';
import { readFile, saveFile } from '../../ui/local-files.ts';
import { animationWorker } from '../../workers/start-animation-worker.ts';
import { MAX_DOCUMENT_BYTES, saveDocument } from '../library/documents.ts';
import type { Animator } from './animator.ts';
import type { Performer } from './performer.ts';

function addImported(
  animator: Animator,
  performer: Performer,
  name: string,
  motion: KeyedMotion,
): void {
  if (animator.performer?.subject !== performer.subject)
    throw new InputError('something else was chosen to animate meanwhile');
  const joints = new Set(performer.armature.skeleton.map((joint) => joint.name));
  if (!Object.values(motion.tracks).some(({ joint }) => joints.has(joint)))
    throw new InputError('it moves none of these joints; choose what it is for under Animate');
  animator.add('import a clip', cleanText(name, MAX_TITLE_LETTERS).trim() || 'Untitled', motion);
  animator.isPlaying = true;
}

/** Returns false for a file that is not a clip. `show` brings the panel to the front. */
export async function importClip(
  animator: Animator,
  file: File,
  show: () => void,
): Promise<boolean> {
  const { notices } = animator.bench.host;
  const isBvh = /\.bvh$/i.test(file.name);
  const document = /\.json$/i.test(file.name)
    ? parseJson(await readFile(file, MAX_DOCUMENT_BYTES))
    : undefined;
  if (!isBvh && (Object(document) as { format?: unknown }).format !== CLIP_FORMAT) return false;
  show();
  const performer = await animator.cast.whenReady();
  if (!isBvh) {
    const { name, motion } = readClipFile(document);
    addImported(animator, performer, name, motion);
    return true;
  }
  notices.flash(`Reading ${file.name}…`);
  const armature = performer.subject === ANY_HUMANOID ? undefined : performer.armature;
  const { name, motion, degrees, sourceKeys, warnings } = await animationWorker().importBvh(
    file,
    armature,
  );
  addImported(animator, performer, name, motion);
  const [before, after] = [sourceKeys, countKeys(motion.tracks)].map((keys) =>
    keys.toLocaleString('en'),
  );
  const notes = warnings.map((warning) => `, and ${warning}`).join('');
  notices.flash(
    `${file.name}: ${before} keys became ${after}, within ${degrees.toFixed(1)}°${notes}.`,
  );
  return true;
}

export function exportClip({ document }: Animator): void {
  if (document) saveDocument(`${document.name}.clip.json`, writeClipFile(document.name, document));
}

export function exportAsGltf({ performer, document, bench }: Animator): void {
  if (!performer || !document) return;
  const name = `${document.name}.glb`;
  animationWorker()
    .exportGltf(performer.forExport(), toClip(document.name, document))
    .then((bytes) => saveFile(name, bytes as Uint8Array<ArrayBuffer>))
    .catch((error: unknown) =>
      bench.host.notices.showProblem(`${name} was not exported: ${messageOf(error)}.`),
    );
}
