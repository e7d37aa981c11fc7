import { existsSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readCharacterFile } from '../../cli/character-source.ts';
import { chooseClip, readStyle } from '../../cli/pose-choices.ts';
import { MAX_SOURCE_BYTES } from '../../shared/characters/model/limits.ts';
import { createFolder, overhang, overhangJson } from '../support/command.ts';
import { importRig, io, poseWithThree, toGltf } from '../support/importing.ts';
import { createHumanoidRig, createTubeRig, toGlb } from '../support/rigs.ts';
import { greatestGap } from '../support/tube.ts';

const folder = createFolder();

function save(name: string, contents: Uint8Array | string) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

async function readPositions(path: string) {
  const [primitive] = (await io.read(path)).getRoot().listMeshes()[0].listPrimitives();
  expect(primitive.listSemantics().sort()).toEqual(['NORMAL', 'POSITION', 'TEXCOORD_0']);
  return primitive.getAttribute('POSITION')?.getArray() as Float32Array;
}

describe('overhang import and pose', () => {
  it('make a character file that poses as three.js poses the original, and holds its last frame', async () => {
    const glb = await toGlb(createHumanoidRig());
    const [character, posed] = [join(folder, 'knight.character'), join(folder, 'posed.glb')];
    expect(await overhangJson('import', save('KNIGHT.GLB', glb), '--out', character)).toMatchObject(
      {
        vertices: 1540,
        humanoid: true,
        clips: 1,
        clipNames: ['move'],
        warnings: [],
        bytes: readFileSync(character).length,
      },
    );
    await overhangJson('pose', character, '--time', '9', '--skinning', 'linear', '--out', posed);
    expect(greatestGap(await readPositions(posed), await poseWithThree(glb, 0, 1))).toBeLessThan(
      1e-5,
    );
  });

  it.each(['import', 'pose'])('never replace the file that they read: %s', async (command) => {
    const file = save('only-copy.glb', 'precious');
    const { code, stderr } = await overhang(command, file, '--out', `${folder}/./only-copy.glb`);
    expect([code, readFileSync(file, 'utf8')]).toEqual([2, 'precious']);
    expect(stderr).toContain('it is the file being read');
  });

  it('pose a built-in character with a built-in clip and style', async () => {
    const out = join(folder, 'explorer.glb');
    const result = await overhangJson(
      'pose',
      'explorer-sturdy',
      '--clip',
      'Walk',
      '--style',
      'Hollow Can',
      '--out',
      out,
    );
    expect(result).toMatchObject({
      clip: 'walk',
      skinning: 'spline',
      vertices: (await readPositions(out)).length / 3,
    });
  });

  it.each([
    ['cut.glb: it is cut off', 'import'],
    ['can import only as: object, character, clip', 'import --as sound'],
    ['--style needs spline skinning', 'pose --style muscle --skinning dual'],
  ])('exit with 2 and write nothing when %s', async (cause, command) => {
    const file = save('cut.glb', (await toGlb(createTubeRig())).subarray(0, 500));
    const out = join(folder, 'nothing');
    const { code, stderr } = await overhang(...command.split(' '), file, '--out', out);
    expect([code, existsSync(out)]).toEqual([2, false]);
    expect(stderr).toContain(cause);
  });
});

describe('reading a character', () => {
  it('finds the files beside a .gltf, but none outside its folder', async () => {
    mkdirSync(join(folder, 'inner'));
    const saveWith = async (name: string, uri: string) => {
      const { bytes, files } = await toGltf(createTubeRig(), (json) => (json.buffers[0].uri = uri));
      save('my rig.bin', files['rig.bin']);
      save('baseColor.png', files['baseColor.png']);
      return save(name, bytes);
    };
    expect(
      (await readCharacterFile(await saveWith('a.gltf', 'my%20rig.bin'))).model.textures,
    ).toHaveLength(1);
    await expect(
      readCharacterFile(await saveWith('inner/b.gltf', '../my%20rig.bin')),
    ).rejects.toThrow('b.gltf: its buffer "../my rig.bin" is missing');
  });

  it('refuses an oversized file by its size', async () => {
    const path = save('huge.glb', '');
    truncateSync(path, MAX_SOURCE_BYTES + 1);
    await expect(readCharacterFile(path)).rejects.toThrow(
      'huge.glb: it is larger than the limit of 64 MB',
    );
  });
});

describe('choosing', () => {
  it('a clip goes by its own names and indices, and lists them when there is no match', async () => {
    const { model } = await importRig(createTubeRig());
    for (const wanted of ['move', 'MOVE', '0'])
      expect(chooseClip(model, wanted)).toBe(model.clips[0]);
    expect(() => chooseClip(model, '1')).toThrow('its own are 0 "move"');
    expect(() => chooseClip(model, 'walk')).toThrow('the built-in ones need a humanoid');
  });

  it('a style takes a file however it was saved, and names a wrong field', async () => {
    const style = { format: 'overhang-style', version: 1, name: 'Mine' };
    const utf16 = Buffer.from(`\ufeff${JSON.stringify(style)}\r\n`, 'utf16le');
    expect(await readStyle(save('mine.json', utf16))).toMatchObject(style);
    await expect(
      readStyle(save('bad.json', JSON.stringify({ ...style, push: 9 }))),
    ).rejects.toThrow('bad.json: push:');
    await expect(readStyle('jelly')).rejects.toThrow('muscle, cloth');
  });
});
