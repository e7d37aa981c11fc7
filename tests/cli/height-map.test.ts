import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { createFolder, overhang, overhangJson } from '../support/command.ts';
import { writePng } from '../support/png.ts';

it('a height map becomes a recipe that `shot` draws in its colours, with north at the top', async () => {
  const folder = createFolder();
  const [heights, colours, recipe, picture] = ['h.png', 'c.png', 'r.json', 's.png'].map((name) =>
    join(folder, name),
  );
  writeFileSync(
    heights,
    writePng([32, 32], (x, y) => [x + y]),
  );
  writeFileSync(
    colours,
    writePng([8, 8], (_, y) => (y < 4 ? [230, 20, 20] : [20, 20, 230]), { type: 2 }),
  );
  const size = ['--heights', '10,40', '--metres-per-pixel', '20'];
  const facts = await overhangJson(
    'import',
    heights,
    '--as',
    'heightmap',
    '--colours',
    colours,
    ...size,
    '--out',
    recipe,
  );
  expect(facts).toMatchObject({
    encoding: 'grey',
    size: [32, 32],
    heights: [10, 40],
    metresPerPixel: 20,
  });
  for (const renderer of ['gpu', 'scanline']) {
    const view = [
      '--at',
      '0,200,0',
      '--look',
      '0,-89',
      '--size',
      '32x32',
      '--quality',
      'low',
      '--no-objects',
    ];
    await overhangJson(
      'shot',
      '--recipe',
      recipe,
      ...view,
      '--renderer',
      renderer,
      '--out',
      picture,
    );
    const { data, channels } = decode(readFileSync(picture));
    const [north, south] = [3, 28]
      .map((row) => (row * 32 + 16) * channels)
      .map((at) => data[at] - data[at + 2]);
    expect(north, renderer).toBeGreaterThan(60);
    expect(south, renderer).toBeLessThan(-60);
  }
  const { code, stderr } = await overhang('import', recipe, '--as', 'heightmap', '--out', picture);
  expect([code, stderr]).toEqual([2, expect.stringContaining('r.json: it is not a PNG')]);
});
