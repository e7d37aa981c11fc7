import { defineConfig } from 'vitest/config';
import { weslPlugin } from './scripts/wesl-plugin.ts';

export default defineConfig({
  plugins: [weslPlugin()],
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/global-setup.ts',
    // Dawn needs a process of its own, and a software GPU takes every core, so files take turns.
    pool: 'forks',
    fileParallelism: false,
    // These only catch hangs. No test measures speed.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    onConsoleLog: (text) => !text.includes('[Colyseus reconnection]'),
    env: { LOG_LEVEL: 'silent' },
  },
});
