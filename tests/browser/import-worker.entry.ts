// A module worker that imports the file that it is sent, and answers with a character file.
import { browserDecoders } from '../../client/workers/gltf-decoders.ts';
import { importCharacter } from '../../shared/characters/import/import-character.ts';
import { encodeCharacter } from '../../shared/characters/model/character-file.ts';

onmessage = ({ data: bytes }: MessageEvent<Uint8Array>) => {
  const source = { name: 'test.glb', bytes, readResource: () => Promise.resolve(undefined) };
  importCharacter(source, browserDecoders).then(
    ({ model }) => postMessage([...encodeCharacter(model)]),
    (error: unknown) => postMessage(String(error)),
  );
};
