import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Button } from '../../shared/characters/move-input.ts';
import { copyVector, createVector, distance } from '../../shared/maths/vector.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { Kind } from '../../shared/protocol/motion.ts';
import { FIRST_PREDICTED_ID } from '../../shared/terrain/edits/edit.ts';
import { serveLevelLand } from '../support/bare-world.ts';
import { serve } from '../support/command.ts';
import { FAR, createRandom } from '../support/land.ts';
import { Player } from '../support/player.ts';
import { startRelay } from '../support/relay.ts';
import { until } from '../support/until.ts';

let server: Awaited<ReturnType<typeof serve>>;
let level: typeof server;
beforeAll(async () => void ([server, level] = await Promise.all([serve(), serveLevelLand()])));
afterAll(() => level.stop());
afterAll(async () => expect(await server.stop()).toMatchObject({ code: 0, stderr: '' }));

/** Finding a spawn point takes a while, so only the worlds in which the land matters have the default one. */
const urlOf = (world: string) =>
  (['pair', 'laggy', 'late', 'ground'].includes(world) ? server : level).url;
const join = (world: string, options = {}) => Player.join(urlOf(world), { world, ...options });

describe.each([0, FAR])('two players, %i m from the origin,', (x) => {
  const at = { x, z: -x };

  it('see each other move, and each other’s digs and balls', async () => {
    const [first, second] = [await join('pair', { at }), await join('pair', { at })];
    await first.move(30);
    await second.hear();
    expect(distance(first.character, second.character)).toBeGreaterThan(2);
    expect(distance(second.sees(first) ?? createVector(), first.character)).toBeLessThan(0.02);

    const digging = first.edit('dig', { x: 5 });
    expect(first.edits.map(({ id }) => id)).toEqual([FIRST_PREDICTED_ID]);
    expect(await digging).toMatchObject({ ok: true });
    await second.send({ type: 'throw', yaw: 0, pitch: 45 });
    await until(() => first.client.tracks.latest().some(({ kind }) => kind === Kind.ball));
    expect(second.edits).toEqual(first.edits);
    expect(first.edits).toHaveLength(1);
  });
});

describe('a player', () => {
  it('at 150 ms round trip with jitter, needs no correction over unchanged ground', async () => {
    const random = createRandom(9);
    const relay = await startRelay(server.port, () => 45 + random() * 60);
    const player = await Player.join(relay.url, { world: 'laggy' });
    const start = { ...player.character };
    // Only the way ahead of the spawn point is sure to be clear.
    const yaw = player.client.arrival?.yaw ?? 0;
    let mostPending = 0;
    // Two ticks for each update from the server is the game's own pace.
    for (let update = 0; update < 120; update++) {
      player.step(2, {
        yaw: yaw + 40 * Math.sin(update / 9),
        buttons: (update % 20 === 0 ? Button.jump : 0) | (update > 60 ? Button.run : 0),
      });
      mostPending = Math.max(mostPending, player.input.pendingCount);
      await player.hear(1);
    }
    await player.move(1);
    expect(mostPending).toBeGreaterThanOrEqual(5);
    expect(distance(player.character, start)).toBeGreaterThan(30);
    expect(player.client.corrections).toBe(0);
    expect(player.confirmed.toJSON()).toEqual(player.character);
  });

  it('is corrected when the server knows better', async () => {
    const player = await join('corrected');
    const start = copyVector(createVector(), player.character);
    await player.move(40);
    await player.send({ type: 'respawn' });
    await player.move(4, { forward: 0 });
    expect(player.client.corrections).toBeGreaterThan(0);
    expect(distance(player.character, start)).toBeLessThan(0.1);
  });

  it('who joins late has the same terrain, through undos and others’ edits', async () => {
    const [first, second] = [await join('late'), await join('late')];
    const tools = ['dig', 'build', 'smooth', 'flatten', 'paint'] as const;
    await Promise.all(
      Array.from({ length: 40 }, (_, i) =>
        [first, second][i % 2].edit(tools[i % 5], { x: 8 + (i % 7), y: -(i % 3) }, 3, i % 6 < 2),
      ),
    );
    await first.send({ type: 'undo' });
    const late = await join('late', { seed: 'ignored, since the world exists' });
    expect(late.probe.terrain.land).toEqual(first.probe.terrain.land);
    expect(late.edits).toHaveLength(38);
    const { x, y, z } = first.character;
    const sample = ({ probe }: Player) =>
      Array.from({ length: 2000 }, (_, i) =>
        probe.densityAt(x + (i % 20), y - 5 + (i % 11), z - 3 + (i % 7)),
      );
    for (const player of [first, second])
      expect([player.edits, sample(player)]).toEqual([late.edits, sample(late)]);
  });

  it('undoes their own strokes, whole and latest first, and no one else’s', async () => {
    const token = createToken();
    const [first, second] = [await join('undo', { token }), await join('undo')];
    await first.edit('dig', { x: 6 });
    await first.edit('build', { x: 9 });
    await first.edit('build', { x: 9, y: 2 }, 2, false);
    await second.edit('dig', { x: 12 });
    await first.send({ type: 'undo' });
    await second.hear();
    expect(second.edits.map(({ id }) => id)).toEqual([1, 4]);

    first.leave();
    const back = await join('undo', { token });
    await back.send({ type: 'undo' });
    expect(await back.send({ type: 'undo' })).toMatchObject({
      ok: false,
      reason: 'There is nothing of yours to undo.',
    });
    expect(back.edits.map(({ id }) => id)).toEqual([4]);
  });

  it('falls into what is dug under them and is lifted by what is built over them, on the server too', async () => {
    const [digger, other] = [await join('ground'), await join('ground')];
    const { y } = digger.character;
    await digger.edit('dig', {}, 3);
    await digger.move(30, { forward: 0 });
    expect(digger.confirmed.y).toBeCloseTo(y - 3, 0);
    await other.edit(
      'build',
      {
        x: digger.character.x - other.character.x,
        y: y - other.character.y,
        z: digger.character.z - other.character.z,
      },
      6,
    );
    await digger.move(20, { forward: 0 });
    expect(digger.confirmed.y).toBeCloseTo(y + 6, 0);
  });

  it('hears only of nearby players and edits, and of larger edits from farther', async () => {
    const home = await join('apart');
    const { x, z } = home.character;
    const neighbour = await join('apart', { at: { x: x + 900, z } });
    const stranger = await join('apart', { at: { x: x + FAR, z } });
    await stranger.edit('build', { x: 12 }, 8);
    await neighbour.edit('dig', { x: 5 }, 1);
    await neighbour.edit('build', { x: 9 }, 3);
    await home.hear();
    expect(home.client.tracks.latest().filter(({ kind }) => kind !== Kind.creature)).toEqual([]);
    expect([...home.room.state.characters.keys()]).toEqual([String(home.client.id)]);
    expect(
      [home, stranger, await join('apart')].map(({ edits }) => edits.map(({ id }) => id)),
    ).toEqual([[3], [1], [3]]);
  });

  it('is sent edits before reaching them, and forgets those left behind', async () => {
    const flier = await join('travel');
    await flier.edit('dig', { x: -5 }, 1);
    const { x, z } = flier.character;
    const builder = await join('travel', { at: { x: x + 480, z } });
    await builder.edit('dig', { x: 5 }, 1);
    expect(flier.edits.map(({ id }) => id)).toEqual([1]);
    while (flier.character.x < x + 430)
      await flier.move(20, { pitch: 25, buttons: Button.fly | Button.run });
    expect(flier.edits.map(({ id }) => id)).toEqual([2]);
    expect(flier.client.corrections).toBe(0);
  });

  it('chats in any script', async () => {
    const [first, second] = [
      await join('chat', { name: ' 山田\n👩‍👩‍👧 ' }),
      await join('chat', { name: '' }),
    ];
    await first.send({ type: 'chat', text: '<img src=x> مرحبا 🌋' });
    await until(() => second.chat.length > 0);
    expect(second.chat).toEqual([
      { from: first.client.id, name: '山田 👩‍👩‍👧', text: '<img src=x> مرحبا 🌋' },
    ]);
    expect(second.client.profiles().map(({ name }) => name)).toEqual(['山田 👩‍👩‍👧', 'Guest 2']);
  });
});

describe('roles', () => {
  it('make the maker the owner and guests builders, and only the owner changes them', async () => {
    const token = createToken();
    const [owner, guest] = [await join('roles'), await join('roles', { token })];
    expect([owner.role, guest.role]).toEqual(['owner', 'builder']);
    expect(
      await guest.send({ type: 'setRole', player: guest.client.id, role: 'designer' }),
    ).toMatchObject({ ok: false });
    expect(
      await owner.send({ type: 'setRole', player: owner.client.id, role: 'visitor' }),
    ).toMatchObject({ ok: false });
    expect(
      await owner.send({ type: 'setRole', player: guest.client.id, role: 'visitor' }),
    ).toMatchObject({ ok: true });

    guest.leave();
    const visitor = await join('roles', { token });
    expect(visitor.role).toBe('visitor');
    expect(await visitor.edit('dig', { x: 4 })).toMatchObject({
      ok: false,
      reason: 'Only builders can do that. The world’s owner can make you one.',
    });
    expect(visitor.edits).toEqual([]);
    expect(await visitor.send({ type: 'chat', text: 'Hello' })).toMatchObject({ ok: true });
  });

  it('give a new world one room and one owner, however many arrive at once', async () => {
    const players = await Promise.all(Array.from({ length: 6 }, () => join('rush')));
    expect(new Set(players.map(({ room }) => room.roomId)).size).toBe(1);
    expect(players.filter(({ role }) => role === 'owner')).toHaveLength(1);
  });
});

describe('a dropped connection', () => {
  it('resumes by itself as the same player, with what was missed', async () => {
    const relay = await startRelay(level.port);
    const [player, friend] = [await Player.join(relay.url, { world: 'drop' }), await join('drop')];
    await friend.edit('dig', { x: 9 });
    await player.move(20);
    const [id, place] = [player.client.id, copyVector(createVector(), player.character)];
    relay.cut();
    await until(() => !player.client.isPlaying && !friend.sees(player));
    expect(player.statuses.at(-1)).toMatchObject({ state: 'interrupted' });
    await friend.send({ type: 'undo' });
    await friend.edit('build', { x: 12 });

    relay.mend();
    await until(() => player.client.isPlaying);
    expect([player.client.id, distance(player.character, place)]).toEqual([id, 0]);
    expect(player.edits).toEqual(friend.edits);
    player.step(0);
    await player.move(20, { yaw: 0 });
    expect(distance(player.confirmed, place)).toBeGreaterThan(2);
    expect(player.client.corrections).toBe(0);
  });

  it('that goes dead without closing is noticed and replaced', async () => {
    const relay = await startRelay(level.port);
    const player = await Player.join(relay.url, { world: 'dead' });
    relay.goDead();
    expect(await player.edit('dig', { x: 5 })).toMatchObject({
      ok: false,
      reason: 'The connection was lost.',
    });
    expect(player.edits).toEqual([]);
    await until(() => player.client.isPlaying);
    expect(await player.edit('dig', { x: 5 })).toMatchObject({ ok: true });
  });
});
