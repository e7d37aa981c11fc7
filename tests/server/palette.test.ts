import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { fetchBytes, fileUrl } from '../../client/net/files.ts';
import { encodeCharacter } from '../../shared/characters/model/character-file.ts';
import { createTube } from '../../shared/characters/model/tube.ts';
import { idOfFile } from '../../shared/library/names.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { encodeObject } from '../../shared/voxels/object-file.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { createFolder, overhangJson, serve } from '../support/command.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';
import { objectOf } from '../support/voxels.ts';

const BLOCK = encodeObject(objectOf(createSolid([4, 5, 6], (x, y) => 1 + x + y)));

let server: Awaited<ReturnType<typeof serve>>;
let ownerToken: string;
beforeAll(async () => void ({ server, token: ownerToken } = await serveBareWorld('kept')));
afterAll(() => server.stop());

async function enter(token = createToken()) {
  const player = new Player(server.url, { world: 'kept', token });
  await until(() => player.client.isPlaying);
  return player;
}

function addObject(file: string, name = 'Block'): Command {
  return { type: 'addObject', name, file, footingMetres: 0.2 };
}

describe('an object file', () => {
  it('is refused with the cause if it is bad, of the wrong kind, or from a visitor', async () => {
    const [owner, guest] = [await enter(ownerToken), await enter()];
    await expect(owner.upload(BLOCK.subarray(0, BLOCK.length - 40))).rejects.toThrow('cut off');
    const empty = encodeObject(objectOf(createSolid([2, 2, 2], () => 0)));
    await expect(owner.upload(empty)).rejects.toThrow('no voxels');

    const [block, tube] = [
      await owner.upload(BLOCK),
      await owner.upload(encodeCharacter(createTube())),
    ];
    const asBuild = { path: ['characters', 'explorer', 'builds'], set: { regular: block } };
    await owner.send({ type: 'setRole', player: guest.client.id, role: 'visitor' });
    const cases: [Player, Command, string][] = [
      [owner, addObject('0'.repeat(64)), 'not been uploaded'],
      [owner, addObject(tube), 'is a character, not a voxel object'],
      [
        owner,
        { type: 'addCharacter', name: 'Block', file: block },
        'is a voxel object, not a character',
      ],
      [owner, { type: 'design', patches: [asBuild] }, 'is a voxel object, not a character'],
      [owner, addObject(block, ' '), 'name: must not be empty'],
      [guest, addObject(block), 'Only builders'],
    ];
    for (const [player, command, cause] of cases)
      expect(await player.send(command)).toMatchObject({
        ok: false,
        reason: expect.stringContaining(cause) as string,
      });
    expect(owner.client.library.current).toEqual(BUILT_IN_LIBRARY);
  });

  it('from a builder is listed once for everyone, and moves with an exported world', async () => {
    const [owner, builder] = [await enter(ownerToken), await enter()];
    const file = await builder.upload(BLOCK);
    expect(await builder.send(addObject(file, 'Oak'))).toMatchObject({ ok: true });
    await owner.send(addObject(await owner.upload(BLOCK), 'Again'));
    const objects = {
      ...BUILT_IN_LIBRARY.objects,
      [idOfFile(file)]: { kind: 'file', name: 'Oak 2', file, footingMetres: 0.2 },
    };
    expect(owner.client.library.current.objects).toEqual(objects);

    const data = createFolder();
    const exported = join(data, 'kept.world');
    await overhangJson('world', 'export', 'kept', '--data', server.data, '--out', exported);
    await Promise.all([server.stop(), overhangJson('world', 'import', exported, '--data', data)]);
    server = await serve({ data });
    const moved = await enter();
    expect(moved.client.library.current.objects).toEqual(objects);
    expect(await fetchBytes(fileUrl(server.url, file))).toEqual(BLOCK);
    expect(await moved.send({ type: 'addCharacter', name: 'Block', file })).toMatchObject({
      ok: false,
    });
  });
});
