import { defineConfig } from 'vitest/config';
import { weslPlugin } from './scripts/wesl-plugin.ts';

export default defineConfig({
  plugins: [weslPlugin()],
  test: {
    globalSetup: 'tests/support/global-setup.ts',
    // Dawn needs a process of its own.
    pool: 'forks',
    // These only catch hangs. No test measures speed.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    onConsoleLog: (text) => !text.includes('[Colyseus reconnection]'),
    env: { LOG_LEVEL: 'silent' },
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['tests/**/*.test.ts'],
          exclude: ['tests/browser/**'],
          // The server's tests mostly wait for its ticks, so even two cores have room for three files.
          maxWorkers: 3,
          sequence: { groupOrder: 0 },
        },
      },
      {
        // A browser on a software GPU takes every core, so these come afterwards and take turns.
        extends: true,
        test: {
          name: 'browser',
          include: ['tests/browser/*.test.ts'],
          maxWorkers: 1,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
