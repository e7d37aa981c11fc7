import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { expectRefusal } from '../support/command-checks.ts';
import { createFolder, overhangJson } from '../support/command.ts';
import { poseWithThree } from '../support/importing.ts';
import { folding, largestGap, sampleSheets, toObj } from '../support/vertex-clips.ts';

const SHEETS = sampleSheets([folding(0.5, 2)], 5, 2, 12);

function writeFrames() {
  const folder = createFolder();
  SHEETS.poses.forEach((pose, frame) =>
    writeFileSync(join(folder, `frame${frame}.obj`), toObj(SHEETS, pose)),
  );
  return folder;
}

it.each([
  ['', 'fold.bake'],
  ['frame9.obj', 'fold.glb'],
])('bakes the sequence at "%s" to %s, which can be posed', async (member, name) => {
  const folder = writeFrames();
  const [out, posed] = [join(folder, name), join(folder, 'posed.glb')];
  const result = await overhangJson(
    'bake',
    join(folder, member),
    '--bones',
    '40',
    '--fps',
    '10',
    '--out',
    out,
  );
  expect(result).toMatchObject({
    bones: 10,
    frames: 12,
    warnings: [expect.stringContaining('only 10 distinct vertices')],
  });
  expect(result.rmsError).toBeLessThan(1e-3);
  await overhangJson('pose', out, '--time', '1', '--out', posed);
  expect(
    largestGap(await poseWithThree(readFileSync(posed), undefined, 0), SHEETS.poses[10]),
  ).toBeLessThan(1e-3);
});

it('names the frame that does not match, and writes nothing', async () => {
  const folder = writeFrames();
  const out = join(folder, 'fold.bake');
  writeFileSync(join(folder, 'frame12.obj'), 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
  await expectRefusal(
    'frame12.obj has 3 vertices and frame0.obj has 10',
    'bake',
    folder,
    '--bones',
    '2',
    '--out',
    out,
  );
  expect(existsSync(out)).toBe(false);
});
