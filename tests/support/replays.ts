// What the tests of replays share.
import { spawnSync } from 'node:child_process';
import { inflateSync } from 'fflate';
import { findChunks } from '../../shared/replay/file/chunks.ts';
import type { Report } from '../../shared/replay/file/documents.ts';

/** Six seconds of four players and twenty creatures, on level land. */
export const SHORT_REPLAY = 'tests/replays/level-land.replay';

export const REPORT: Report = {
  tick: 0,
  player: 0,
  note: '',
  build: 'test',
  browser: 'none',
  gpu: 'none',
  errors: [],
};

export function isInstalled(program: string) {
  const isFound = spawnSync(program, ['--version']).error === undefined;
  if (!isFound) console.warn(`${program} is not installed, so the tests that need it are skipped.`);
  return isFound;
}

/** All that a file holds, to search in. */
export function unpackAll(bytes: Uint8Array) {
  return Buffer.concat(findChunks(bytes).map(({ packed }) => inflateSync(packed)));
}
