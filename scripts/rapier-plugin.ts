// Rapier's module holds its WebAssembly as base64, which compresses badly: 1.7 MB, where the same code
// as a file takes 1.1. The package has that file too, so the page fetches it, once for all its workers.
import type { Plugin } from 'vite';

const RAPIER_MODULE = /rapier3d-compat[\\/]dist[\\/]rapier\.mjs$/;
const INLINE_CODE = /\w+\.toByteArray\("[^"]+"\)\.buffer/;

export function rapierPlugin(): Plugin {
  return {
    name: 'overhang:rapier',
    apply: 'build',
    transform: {
      filter: { id: RAPIER_MODULE },
      handler(code): { code: string; map: null } {
        if (!INLINE_CODE.test(code)) this.error('Rapier no longer holds its code as it did.');
        const fetching = code.replace(INLINE_CODE, 'codeUrl');
        return { code: `import codeUrl from './rapier_wasm3d_bg.wasm?url';${fetching}`, map: null };
      },
    },
  };
}
