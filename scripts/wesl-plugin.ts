// Lets TypeScript import a .wesl file as linked WGSL text, in builds, in tests and with hot reload.
import { readFileSync, readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { link } from 'wesl';

const SHADERS = fileURLToPath(new URL('../shaders', import.meta.url));

function withSlashes(path: string): string {
  return path.split(sep).join('/');
}

export function weslPlugin(): Plugin {
  return {
    name: 'overhang:wesl',
    async load(id): Promise<string | null> {
      if (!id.endsWith('.wesl')) return null;
      const weslSrc: Record<string, string> = {};
      for (const file of readdirSync(SHADERS, { recursive: true, encoding: 'utf8' })) {
        if (!file.endsWith('.wesl')) continue;
        this.addWatchFile(join(SHADERS, file));
        weslSrc[withSlashes(file)] = readFileSync(join(SHADERS, file), 'utf8');
      }
      const linked = await link({ weslSrc, rootModuleName: withSlashes(relative(SHADERS, id)) });
      return `export default ${JSON.stringify(linked.dest)};`;
    },
  };
}
