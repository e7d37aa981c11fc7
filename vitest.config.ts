import { defineConfig } from 'vitest/config';
import { weslPlugin } from './scripts/wesl-plugin.ts';

/** The sweeps and end-to-end runs that take longest. `npm run test:long` has them, so that `npm test` stays quick. */
const LONG_IN_NODE = [
  'tests/assets/{default-world,explorer,many-seeds}.test.ts',
  'tests/cli/{bots,command,film,height-map,replay}.test.ts',
  'tests/client/{film-frames,light}.test.ts',
  'tests/server/{durability,objects-in-worlds,remaking}.test.ts',
  'tests/shared/creatures/skin.test.ts',
  'tests/shared/replay/tracks.test.ts',
  'tests/shared/solids/clay.test.ts',
  'tests/shared/terrain/{sources,streaming}.test.ts',
  'tests/systems/snapshot.test.ts',
];
const LONG_IN_BROWSER = [
  'tests/browser/{determinism,editor,page,together}.test.ts',
  'tests/browser/{controls,exploring,newcomer,sky,sound,sources,world-panel}.test.ts',
];

// The server's tests mostly wait for its ticks, so even two cores have room for three files.
const IN_NODE = { maxWorkers: 3, sequence: { groupOrder: 0 } };
// A browser on a software GPU takes every core, so these come afterwards and take turns.
const IN_BROWSER = { maxWorkers: 1, sequence: { groupOrder: 1 } };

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
        ...IN_NODE,
        name: 'node',
        include: ['tests/**/*.test.ts'],
        exclude: ['tests/browser/**', ...LONG_IN_NODE],
      },
      {
        ...IN_BROWSER,
        name: 'browser',
        include: ['tests/browser/*.test.ts'],
        exclude: LONG_IN_BROWSER,
      },
      { ...IN_NODE, name: 'long-node', include: LONG_IN_NODE },
      { ...IN_BROWSER, name: 'long-browser', include: LONG_IN_BROWSER },
      { ...IN_BROWSER, name: 'screenshots', include: ['tests/screenshots/*.shots.ts'] },
    ].map((test) => ({ extends: true, test })),
  },
});
