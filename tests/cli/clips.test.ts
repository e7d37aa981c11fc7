import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readClipFile } from '../../shared/animation/keyed-clip.ts';
import { countKeys } from '../../shared/library/keyed-motion.ts';
import { CAPTURE, toBvh } from '../support/bvh.ts';
import { createFolder, overhangJson } from '../support/command.ts';

it('imports a capture as a clip that the editor reads key for key', async () => {
  const folder = createFolder();
  const [file, out] = [join(folder, 'Take 1.BVH'), join(folder, 'take.clip.json')];
  writeFileSync(file, toBvh(CAPTURE));
  const result = await overhangJson('import', file, '--as', 'clip', '--out', out);
  const { name, motion } = readClipFile(JSON.parse(readFileSync(out, 'utf8')));
  expect([name, motion.seconds]).toEqual(['Take 1', 2]);
  expect(result).toMatchObject({ seconds: 2, keys: countKeys(motion.tracks), errorDegrees: 0.25 });
});
