// The decoders for compressed glTF files, in a browser. Nothing is fetched until a file needs it.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- An ambient module cannot be imported.
/// <reference path="./draco-decoder.d.ts" />
import dracoWasmUrl from 'draco3dgltf/draco_decoder_gltf.wasm?url';
import type { Decoders } from '../../shared/characters/import/import-character.ts';

export const browserDecoders: Decoders = {
  async draco() {
    // The package's main file would bring in the encoder too.
    const { default: createDecoder } = await import('draco3dgltf/draco_decoder_gltf_nodejs.js');
    return createDecoder({ locateFile: () => dracoWasmUrl });
  },
};
