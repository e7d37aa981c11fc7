import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { decodeObject } from '../../shared/voxels/object-file.ts';
import { createFolder, overhang, overhangJson } from '../support/command.ts';
import { CUBE, toBinaryStl, toObj, type Contents } from '../support/object-files.ts';
import { createTubeRig, toGlb } from '../support/rigs.ts';

const folder = createFolder();

function save(name: string, contents: Contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

describe('overhang import and export', () => {
  it('make an object of a mesh and its material, and a .vox file of the object', async () => {
    const [out, vox] = [join(folder, 'cube.object'), join(folder, 'cube.vox')];
    save('look.mtl', 'newmtl red\nKd 1 0 0\n');
    const file = save('CUBE.OBJ', `mtllib LOOK.MTL\nusemtl red\n${toObj(CUBE)}`);
    expect(await overhangJson('import', file, '--resolution', '10', '--out', out)).toMatchObject({
      sourceVoxels: 1000,
      voxels: 1000 - 8 ** 3,
      solidVoxels: 1000,
      size: [10, 10, 10],
      frames: 1,
      warnings: [],
      bytes: readFileSync(out).length,
    });
    expect(decodeObject(readFileSync(out)).palette[0].colour).toBe(0xff0000);
    expect(await overhangJson('export', out, '--hollow', '--out', vox)).toMatchObject({
      solidVoxels: 488,
    });
    expect(readFileSync(vox, 'latin1')).toMatch(/^VOX /);
  });

  it('say that a glTF with no skin became an object, and refuse it as a character', async () => {
    const rig = createTubeRig();
    rig.body.setSkin(null);
    const command = ['import', save('prop.glb', await toGlb(rig)), '--out', join(folder, 'prop')];
    expect((await overhang(...command, '--resolution', '8')).stderr).toContain(
      'it has no skin, so it became a voxel object',
    );
    expect(await overhang(...command, '--as', 'character')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('it has no skin') as string,
    });
  });

  it("take a raw scan's layout from options", async () => {
    const file = save('scan.bin', Uint8Array.of(0, 9, 0, 9, 0, 0, 0, 1));
    const options = '--dimensions 2,2,1 --type int16be --spacing 1,1,3 --threshold 5'.split(' ');
    const result = await overhangJson('import', file, ...options, '--out', join(folder, 'scan'));
    expect(result).toMatchObject({ size: [2, 3, 1], threshold: 5 });
  });

  it.each(['import', 'export'])(
    'exit with 2 and write nothing for a cut-off file: %s',
    async (command) => {
      const out = join(folder, 'nothing.vox');
      const { code, stderr } = await overhang(
        command,
        save('cut.stl', toBinaryStl(CUBE).subarray(0, 200)),
        '--out',
        out,
      );
      expect([code, existsSync(out)]).toEqual([2, false]);
      expect(stderr).toContain('cut.stl: it is cut off');
    },
  );
});
