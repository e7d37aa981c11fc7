import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { expect, it } from 'vitest';
import { BUILT_IN_SPECIES } from '../../assets/built-in-species.ts';
import { boundsOf } from '../../shared/maths/points.ts';
import { createFolder, overhang, overhangJson } from '../support/command.ts';

const folder = createFolder();
const [file, out] = [join(folder, 'Bean.JSON'), join(folder, 'out.glb')];

async function readPose(...parameters: string[]) {
  const result = await overhangJson('pose', ...parameters, '--out', out);
  const [primitive] = (await new NodeIO().read(out)).getRoot().listMeshes()[0].listPrimitives();
  expect(primitive.getAttribute('COLOR_0')?.getCount()).toBe(result.vertices);
  return { result, ...boundsOf(primitive.getAttribute('POSITION')?.getArray() as Float32Array) };
}

it('pose takes a built-in species, or a file however it was saved', async () => {
  const rest = await readPose('Bean');
  expect([rest.result.clip, rest.low[1]]).toEqual([null, expect.closeTo(0, 2)]);
  writeFileSync(file, Buffer.from(`\ufeff${JSON.stringify(BUILT_IN_SPECIES.bean)}`, 'utf16le'));
  const leaping = await readPose(file, '--clip', 'run', '--time', '0.27');
  expect(leaping.result).toMatchObject({ clip: 'run', time: 0.27 });
  expect(leaping.low[1]).toBeGreaterThan(0.3);
});

it('pose names what is wrong with a species, or with its clip', async () => {
  writeFileSync(file, JSON.stringify(BUILT_IN_SPECIES.bean).replace('0.27,0.27', '0,0'));
  const cases = [
    [[file], 'Bean.JSON: parts.seat.radii.0: must be from 0.02'],
    [['jelly', '--clip', 'moonwalk'], 'it has no clip "moonwalk"; its own are 0 "idle"'],
  ] as const;
  for (const [parameters, cause] of cases)
    expect(await overhang('pose', ...parameters, '--out', out)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause) as string,
    });
});
