import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { describe, expect, it } from 'vitest';
import { databasePath } from '../../server/storage/data-folder.ts';
import { Button } from '../../shared/characters/move-input.ts';
import { copyVector, createVector, distance } from '../../shared/maths/vector.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { storeBareWorlds } from '../support/bare-world.ts';
import { start } from '../support/command-checks.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';

describe('killing the server', () => {
  it('loses no acknowledged edit, wherever in a run of edits it falls', async () => {
    let server = await start({ data: storeBareWorlds(['killed']) });
    const players = await Promise.all(
      [0, 1, 2].map(() => Player.join(server.url, { world: 'killed' })),
    );
    const acknowledged = new Map<number, number>();
    for (const killAfter of [1, 17, 46]) {
      const target = acknowledged.size + killAfter;
      const dying = server;
      const keepDigging = async (player: Player) => {
        for (let i = 0; player.client.isPlaying; i++) {
          const radius = 1 + ((acknowledged.size + i) % 64) / 64;
          const result = await player.edit('dig', { x: 10, z: i % 9 }, radius);
          if (result.ok && acknowledged.set(result.editId ?? 0, radius).size === target)
            void dying.stop('SIGKILL');
        }
      };
      await Promise.all(players.map(keepDigging));
      await dying.stop('SIGKILL');

      server = await start({ data: server.data, port: server.port });
      const newcomer = await Player.join(server.url, { world: 'killed' });
      const kept = new Map(newcomer.edits.map(({ id, radius }) => [id, radius]));
      expect([...acknowledged].filter(([id, radius]) => kept.get(id) !== radius)).toEqual([]);
      // The players come back by themselves, to the same land.
      await until(() => players.every(({ client }) => client.isPlaying));
      for (const player of players) expect(player.edits).toEqual(newcomer.edits);
      newcomer.leave();
    }
    expect(acknowledged.size).toBeGreaterThanOrEqual(64);
  });
});

describe('stopping the server', () => {
  it('keeps each player’s place, heading, name and role, and never their token', async () => {
    const server = await start();
    const token = createToken();
    const player = await Player.join(server.url, {
      world: 'kept',
      token,
      name: 'Zoë',
      seed: '种子\u0000🌱',
    });
    await player.move(30, { yaw: 135, pitch: 45, buttons: Button.fly });
    const place = copyVector(createVector(), player.character);
    expect(await server.stop()).toMatchObject({ code: 0 });
    await until(() =>
      player.statuses.some(
        (status) => 'cause' in status && status.cause === 'The server has stopped.',
      ),
    );
    player.leave();

    const back = new Player((await start({ data: server.data })).url, {
      world: 'kept',
      token,
      name: '',
    });
    await until(() => back.client.isPlaying);
    expect(distance(back.character, place)).toBe(0);
    expect(back.client.arrival).toMatchObject({ yaw: 135, pitch: 45 });
    expect(back.client.profiles()).toMatchObject([{ name: 'Zoë', role: 'owner' }]);
    expect(back.probe.terrain.land.seed).toBe('种子\u0000🌱');
    for (const file of readdirSync(server.data))
      expect(readFileSync(join(server.data, file)).includes(token)).toBe(false);
  });
});

describe('while the database cannot be written', () => {
  it('a pending edit is not acknowledged or shared, new ones are refused, and play goes on', async () => {
    const server = await start({ data: storeBareWorlds(['stuck']) });
    const [digger, friend] = [
      await Player.join(server.url, { world: 'stuck' }),
      await Player.join(server.url, { world: 'stuck' }),
    ];
    const rival = new Database(databasePath(server.data));
    rival.exec('PRAGMA busy_timeout = 10000; BEGIN IMMEDIATE');
    let isAnswered = false;
    const pending = digger.edit('dig', { x: 6 }).finally(() => (isAnswered = true));
    await until(() => !digger.client.isSaving);
    expect(await digger.edit('dig', { x: 9 })).toMatchObject({
      ok: false,
      reason: expect.stringContaining('cannot save') as string,
    });
    await friend.move(10);
    expect([isAnswered, friend.edits]).toEqual([false, []]);

    rival.exec('ROLLBACK');
    expect(await pending).toMatchObject({ ok: true, editId: 1 });
    await until(() => digger.client.isSaving && friend.edits.length === 1);
    expect(await digger.edit('dig', { x: 9 })).toMatchObject({ ok: true, editId: 2 });
  });
});
