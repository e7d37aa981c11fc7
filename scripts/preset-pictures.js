// Draws the presets' pictures with `overhang shot`, into client/ui/presets/. Name some to draw only them.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { decode } from 'fast-png';
import jpeg from 'jpeg-js';
import { runnerImport } from 'vite';

const FOLDER = 'client/ui/presets';
const JPEG_QUALITY = 82;
/** It is halved, which smooths edges. */
const SHOT = ['--seed', 'alps', '--size', '512x288', '--quality', 'medium'];
/** Any other is seen from its spawn point. */
const VIEWS = { archipelago: ['--at', '0,520,0', '--look', '20,-24'] };

const { halve } = (await runnerImport('./shared/film/halve.ts', { configFile: false })).module;
const all = readdirSync('assets/recipes').map((file) => basename(file, '.json'));
const scratch = mkdtempSync(join(tmpdir(), 'overhang-'));
mkdirSync(FOLDER, { recursive: true });

for (const id of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const png = join(scratch, `${id}.png`);
  const flags = ['--preset', id, ...SHOT, ...(VIEWS[id] ?? []), '--out', png];
  execFileSync(process.execPath, ['dist/cli/overhang.js', 'shot', ...flags], { stdio: 'inherit' });
  const picture = halve(decode(readFileSync(png)));
  writeFileSync(join(FOLDER, `${id}.jpg`), jpeg.encode(picture, JPEG_QUALITY).data);
}
rmSync(scratch, { recursive: true });
