// Builds the page into dist/client and, with --ssr, the `overhang` command into dist/cli.
import { spawnSync } from 'node:child_process';
import { createLogger, defineConfig, type Logger, type UserConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { rapierPlugin } from './scripts/rapier-plugin.ts';
import { weslPlugin } from './scripts/wesl-plugin.ts';

/** The glTF libraries mention Node's modules on paths that a browser never takes. */
const logger = createLogger('warn');
const quietLogger: Logger = {
  ...logger,
  warn(message, options): void {
    if (!/externalized for browser compatibility, imported by "[^"]*node_modules/.test(message))
      logger.warn(message, options);
  },
};

function nameBuild(): string {
  const git = spawnSync('git', ['describe', '--always', '--dirty'], { encoding: 'utf8' });
  return git.status === 0 ? `${manifest.version} (${git.stdout.trim()})` : manifest.version;
}

const page: UserConfig = {
  root: 'client',
  worker: { format: 'es', plugins: () => [rapierPlugin()] },
  // A library first met in a worker would otherwise reload the page in development.
  optimizeDeps: { entries: ['index.html', 'workers/*-worker.ts'] },
  customLogger: quietLogger,
  build: {
    outDir: '../dist/client',
    emptyOutDir: true,
    target: 'es2023',
    // In kB, before compression. A browser test holds the whole first download to its limit.
    chunkSizeWarningLimit: 2000,
  },
};

const command: UserConfig = {
  build: {
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: {
        overhang: 'cli/main.ts',
        'store-worker': 'server/storage/store-worker.ts',
        'file-worker': 'server/storage/file-worker.ts',
        'shape-worker': 'server/rooms/shape-worker.ts',
        'frame-worker': 'cli/film/frame-worker.ts',
        'land-worker': 'server/rooms/land-worker.ts',
        'thumbnail-worker': 'server/thumbnails/thumbnail-worker.ts',
        'band-worker': 'cli/band-worker.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => ({
  plugins: [weslPlugin(), !isSsrBuild && rapierPlugin()],
  define: { OVERHANG_BUILD: JSON.stringify(nameBuild()) },
  ...(isSsrBuild ? command : page),
}));
