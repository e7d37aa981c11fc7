// npm run bench -- [NAME] [--json]
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { rerunForSoftwareGpu } from '../../cli/gpu.ts';
import { findChromium } from '../support/chromium.ts';
import { benchBake } from './bake.ts';
import { benchCreatures } from './creatures.ts';
import { benchFilmCache } from './film-cache.ts';
import { benchFilmWorkers } from './film-workers.ts';
import { benchFlightFrames } from './flight-frames.ts';
import { benchFlight } from './flight.ts';
import { benchFragments } from './fragments.ts';
import type { Result } from './measure.ts';
import { benchReplay } from './replay.ts';
import { benchSkinning } from './skinning.ts';
import { benchTerrain } from './terrain.ts';
import { benchVoxels } from './voxels.ts';

const BENCHMARKS: Record<string, () => Result[] | Promise<Result[]>> = {
  terrain: benchTerrain,
  flight: async () => [...(await benchFlight()), ...(await benchFlightFrames())],
  skinning: benchSkinning,
  voxels: benchVoxels,
  creatures: benchCreatures,
  fragments: benchFragments,
  bake: benchBake,
  replay: benchReplay,
  film: async () => [...(await benchFilmWorkers()), ...(await benchFilmCache())],
};

const rerunCode = await rerunForSoftwareGpu([dirname(realpathSync(findChromium()))]);
if (rerunCode !== undefined) process.exit(rerunCode);

const parameters = process.argv.slice(2);
const asked = parameters
  .filter((parameter) => parameter !== '--json')
  .map((name) => name.split('.')[0]);
const unknown = asked.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown !== undefined) {
  console.error(
    `There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`,
  );
  process.exit(2);
}

const results: Result[] = [];
for (const name of new Set(asked.length > 0 ? asked : Object.keys(BENCHMARKS))) {
  console.error(`Running ${name}`);
  results.push(...(await BENCHMARKS[name]()));
}
const table = results.map(
  ({ name, value, unit }) => `${name.padEnd(40)}${String(value).padStart(10)} ${unit}`,
);
console.log(parameters.includes('--json') ? JSON.stringify({ results }) : table.join('\n'));
// The GPU would keep the process alive.
process.stdout.write('', () => process.exit());
