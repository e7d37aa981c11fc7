import { Client } from '@colyseus/sdk';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { distance } from '../../shared/maths/vector.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { PROTOCOL_VERSION, ROOM_NAME, createToken } from '../../shared/protocol/join.ts';
import { serveLevelLand } from '../support/bare-world.ts';
import { overhangJson, type serve } from '../support/command.ts';
import { brushOf, createRandom } from '../support/land.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';
import { moveOf } from '../support/walker.ts';

let server: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => void (server = await serveLevelLand()));
afterAll(async () => expect(await server.stop()).toMatchObject({ code: 0, stderr: '' }));

const join = (world: string) => Player.join(server.url, { world });

/** The bystander was never interrupted, and can still move and dig. */
async function expectUnaffected(bystander: Player) {
  await bystander.move(10);
  expect(await bystander.edit('dig', { z: 6 })).toMatchObject({ ok: true });
  expect(bystander.statuses).toEqual([{ state: 'online' }]);
}

describe('a bad command', () => {
  it('is refused with its cause, and changes nothing', async () => {
    const [sender, bystander] = [await join('bad'), await join('bad')];
    const good = brushOf('dig', sender.character, 2);
    const edit = (changes: object) => ({
      type: 'edit',
      startsStroke: true,
      brush: { ...good, ...changes },
    });
    const cases: [unknown, string][] = [
      [edit({ x: NaN }), 'brush.x'],
      [edit({ y: Infinity }), 'brush.y'],
      [edit({ z: '0' }), 'brush.z'],
      [edit({ radius: 1e9 }), 'brush.radius'],
      [edit({ radius: -1 }), 'brush.radius'],
      [edit({ tool: 'explode' }), 'brush.tool'],
      [edit({ normal: { x: 0, y: 0, z: 0 } }), 'brush.normal'],
      [edit({ material: 16 }), 'no such material'],
      [edit({ x: good.x + 60 }), 'out of reach'],
      [{ type: 'throw', yaw: NaN, pitch: 0 }, 'yaw'],
      [{ type: 'chat', text: 'x'.repeat(2000) }, 'text'],
      [{ type: 'chat', text: '\n\u0000' }, 'nothing in that message'],
      [{ type: 'rename', name: { toString: 1 } }, 'name'],
      [{ type: 'setRole', player: bystander.client.id, role: 'owner' }, 'role'],
      [{ type: 'constructor' }, 'type'],
      [null, 'expected object'],
    ];
    for (const [command, cause] of cases) {
      const result = await new Promise((resolve) =>
        sender.client.link.send(command as Command, resolve),
      );
      expect(result).toMatchObject({ ok: false, reason: expect.stringContaining(cause) as string });
    }
    expect(await overhangJson('world', 'info', 'bad', '--data', server.data)).toMatchObject({
      edits: 0,
    });
    await expectUnaffected(bystander);
  });
});

describe('a flood', () => {
  it('of edits or chat is cut down to the rate', async () => {
    const [sender, bystander] = [await join('flood'), await join('flood')];
    const started = performance.now();
    const edits = await Promise.all(
      Array.from({ length: 150 }, () => sender.edit('dig', { z: -9 })),
    );
    const chats = await Promise.all(
      Array.from({ length: 50 }, () => sender.send({ type: 'chat', text: 'Spam' })),
    );
    const seconds = (performance.now() - started) / 1000;
    const accepted = edits.filter(({ ok }) => ok).length;
    expect(accepted).toBeLessThanOrEqual(36 + 12 * seconds);
    expect(chats.filter(({ ok }) => ok).length).toBeLessThanOrEqual(6 + seconds);
    expect(sender.edits).toHaveLength(accepted);
    await expectUnaffected(bystander);
  });

  it('of messages gets its sender disconnected', async () => {
    const [sender, bystander] = [await join('deluge'), await join('deluge')];
    for (let i = 0; i < 5000; i++) sender.room.send('command', {});
    await until(() => sender.statuses.some(({ state }) => state === 'interrupted'));
    await expectUnaffected(bystander);
  });

  it('of movement gains no speed beyond one allowance for lag', async () => {
    const sender = await join('fast');
    const start = { ...sender.character };
    const started = performance.now();
    for (let update = 0; update < 45; update++) {
      Object.assign(sender.input.data, moveOf({ yaw: 30 }));
      for (let i = 0; i < 10; i++) sender.input.send();
      await sender.hear(1);
    }
    const seconds = (performance.now() - started) / 1000;
    expect(
      distance({ ...start, x: sender.confirmed.x, z: sender.confirmed.z }, start),
    ).toBeLessThan(5 * (seconds * 1.01 + 2));
    expect(distance(sender.confirmed, start)).toBeGreaterThan(5);
  });
});

describe('frames that are not the protocol', () => {
  it('harm no one but their sender', async () => {
    const bystander = await join('noise');
    const random = createRandom(4);
    const noise = (length: number) => Array.from({ length }, () => Math.floor(random() * 256));
    const named = (code: number, name: string) => [
      code,
      ...(code === 21 ? [1] : []),
      0xa0 + name.length,
      ...Buffer.from(name),
      0x80,
    ];
    const frames = [
      [],
      noise(6000),
      ...[13, 17, 21].flatMap((code) =>
        ['constructor', '__proto__', 'toString', 'unknown'].map((name) => named(code, name)),
      ),
      ...Array.from({ length: 14 }, (_, i) =>
        [0, 0x80, 0x40].map((flags) => [(10 + i) | flags, ...noise(i * 3)]),
      ).flat(),
    ];
    for (const frame of frames) {
      const sender = new Player(server.url, { world: 'noise' });
      await until(() => sender.client.isPlaying);
      sender.room.connection.send(Uint8Array.from(frame));
      await sender.send({ type: 'respawn' });
      sender.leave();
    }
    await expectUnaffected(bystander);
    await until(() => bystander.client.profiles().length === 1);
  });
});

describe('a cut-off movement frame', () => {
  it('cannot put NaN into the world', async () => {
    const sender = await join('cut');
    const INPUT_FRAME = 19;
    for (let field = 0; field < 5; field++) {
      for (const operation of [0x80, 0x40])
        sender.room.connection.send(Uint8Array.of(INPUT_FRAME, operation | field));
    }
    await until(() => sender.input.lastProcessed >= sender.input.sentCount + 10);
    expect(Object.values(sender.confirmed.toJSON()).every(Number.isFinite)).toBe(true);
    expect(await sender.edit('dig', { x: 5000 })).toMatchObject({
      ok: false,
      reason: 'That is out of reach.',
    });
  });
});

describe('a bad request to join', () => {
  const good = { protocol: PROTOCOL_VERSION, world: 'never', token: createToken(), name: 'Tester' };

  it.each([
    [{ protocol: 0 }, 'reload the page'],
    [{ token: 'short' }, 'token'],
    [{ world: '../etc' }, 'slashes'],
    [{ world: 'Never' }, 'is written "never"'],
    [{ world: { $ne: '' } }, 'world'],
    [{ at: { x: 1e300, z: 0 } }, 'at.x'],
    [{ seed: 7 }, 'seed'],
  ])('is refused with its cause, and makes no world (%#)', async (changes, cause) => {
    await expect(
      new Client(server.url).joinOrCreate(ROOM_NAME, { ...good, ...changes }),
    ).rejects.toThrow(cause);
    expect(
      JSON.stringify(await overhangJson('world', 'list', '--data', server.data)),
    ).not.toContain('never');
  });

  it('cannot open a second room on a world', async () => {
    await expect(new Client(server.url).create(ROOM_NAME, good)).rejects.toThrow('invalid method');
  });
});

describe('HTTP', () => {
  it.each([
    ['/', 200],
    ['/w/any%20thing', 200],
    ['/w/%E0%A4%A', 200],
    ['/healthz', 200],
    ['/nothing', 404],
    ['/assets/..%2f..%2fcli/overhang.js', 404],
  ])('answers %s with %i', async (path, status) => {
    expect((await fetch(server.url + path)).status).toBe(status);
  });

  it('gives the tick histogram', async () => {
    await join('measured');
    expect(await (await fetch(`${server.url}/metrics`)).text()).toMatch(
      /^overhang_tick_seconds_bucket\{le="0.033"\} [1-9]/m,
    );
  });
});
