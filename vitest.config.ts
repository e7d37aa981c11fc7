import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { weslPlugin } from './scripts/wesl-plugin.ts';

/** The sweeps and end-to-end runs that take longest. `npm run test:long` has them, so that `npm test` stays quick. */
const LONG_IN_NODE = [
  'tests/assets/explorer.test.ts',
  'tests/cli/{bots,command,film,replay}.test.ts',
  'tests/client/film-frames.test.ts',
  'tests/server/durability.test.ts',
  'tests/shared/creatures/skin.test.ts',
  'tests/shared/replay/tracks.test.ts',
  'tests/shared/solids/clay.test.ts',
  'tests/shared/terrain/streaming.test.ts',
  'tests/systems/snapshot.test.ts',
];
const LONG_IN_BROWSER = ['tests/browser/{determinism,page,together}.test.ts'];

function inNode(
  name: string,
  include: string[],
  exclude: string[] = [],
): TestProjectInlineConfiguration {
  // The server's tests mostly wait for its ticks, so even two cores have room for three files.
  return {
    extends: true,
    test: { name, include, exclude, maxWorkers: 3, sequence: { groupOrder: 0 } },
  };
}

function inBrowser(
  name: string,
  include: string[],
  exclude: string[] = [],
): TestProjectInlineConfiguration {
  // A browser on a software GPU takes every core, so these come afterwards and take turns.
  return {
    extends: true,
    test: { name, include, exclude, maxWorkers: 1, sequence: { groupOrder: 1 } },
  };
}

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
      inNode('node', ['tests/**/*.test.ts'], ['tests/browser/**', ...LONG_IN_NODE]),
      inBrowser('browser', ['tests/browser/*.test.ts'], LONG_IN_BROWSER),
      inNode('long-node', LONG_IN_NODE),
      inBrowser('long-browser', LONG_IN_BROWSER),
    ],
  },
});
