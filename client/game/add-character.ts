// Makes a dropped file a character in the world's library.
import { wrap } from 'comlink';
import { InputError } from '../../shared/errors.ts';
import { MAX_TITLE_LETTERS, characterIdOf, lookUp } from '../../shared/library/names.ts';
import { cleanText } from '../../shared/protocol/text.ts';
import { uploadFile } from '../net/files.ts';
import type { ConvertFile } from '../workers/import-worker.ts';
import type { GameHost } from './game-host.ts';

export const CHARACTER_EXTENSIONS = /\.(glb|gltf|vrm|character)$/i;

async function convert(file: File, companions: File[]): ReturnType<ConvertFile> {
  const worker = new Worker(new URL('../workers/import-worker.ts', import.meta.url), {
    type: 'module',
  });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = (): void => reject(new InputError('the importer could not be loaded'));
  });
  try {
    return await Promise.race([wrap<ConvertFile>(worker)(file, companions), failure]);
  } finally {
    worker.terminate();
  }
}

/** `companions` are the files that came with it, which may be its buffers and textures. */
export async function addCharacter(
  { client, notices }: GameHost,
  file: File,
  companions: File[],
): Promise<{ id: string; name: string; warnings: string[] }> {
  if (!client.hasRole('builder'))
    throw new InputError(
      'only builders can add characters, and the world’s owner can make you one',
    );
  try {
    notices.setProgress(`Reading ${file.name}…`);
    const { bytes, warnings } = await convert(file, companions);
    notices.setProgress(`Sending ${file.name}…`);
    const hash = await uploadFile(location.origin, client.link.join, bytes);
    const name =
      cleanText(file.name.replace(CHARACTER_EXTENSIONS, ''), MAX_TITLE_LETTERS) || 'Character';
    await new Promise<void>((resolve, reject) =>
      client.send({ type: 'addCharacter', name, file: hash }, (result) =>
        result.ok ? resolve() : reject(new InputError(result.reason)),
      ),
    );
    const id = characterIdOf(hash);
    return { id, name: lookUp(client.library.current.characters, id)?.name ?? name, warnings };
  } finally {
    notices.setProgress('');
  }
}
