// The package's types cover only its main file.
declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
  import type { DecoderModule } from 'draco3dgltf';

  export default function createDecoder(options: { locateFile(): string }): Promise<DecoderModule>;
}
