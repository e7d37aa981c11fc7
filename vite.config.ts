// Builds the page into dist/client and, with --ssr, the `overhang` command into dist/cli.
import { defineConfig, type UserConfig } from 'vite';
import { weslPlugin } from './scripts/wesl-plugin.ts';

const page: UserConfig = {
  root: 'client',
  worker: { format: 'es' },
  build: {
    outDir: '../dist/client',
    emptyOutDir: true,
    target: 'es2023',
    chunkSizeWarningLimit: 1000,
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
        'spawn-worker': 'server/rooms/spawn-worker.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => ({
  plugins: [weslPlugin()],
  ...(isSsrBuild ? command : page),
}));
