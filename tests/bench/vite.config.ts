// Benchmarks run as built code, as the game does, and not through the test runner's transforms.
import { defineConfig } from 'vite';
import { weslPlugin } from '../../scripts/wesl-plugin.ts';

export default defineConfig({
  plugins: [weslPlugin()],
  logLevel: 'warn',
  build: {
    ssr: 'tests/bench/run.ts',
    outDir: 'node_modules/.overhang/bench',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'run.mjs' } },
  },
});
