import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { History } from '../../client/editor/history.ts';
import { fetchBytes, fileUrl, uploadFile } from '../../client/net/files.ts';
import { HUMANOID_ROLES } from '../../shared/animation/humanoid.ts';
import { byName, createTrack } from '../../shared/animation/keyed-clip.ts';
import { defaultLook } from '../../shared/characters/look.ts';
import { encodeCharacter } from '../../shared/characters/model/character-file.ts';
import { MAX_ASSET_BYTES } from '../../shared/characters/model/limits.ts';
import { createTube } from '../../shared/characters/model/tube.ts';
import { GaitNumber, GestureNumber } from '../../shared/characters/step-animation.ts';
import { createNeutralStyle } from '../../shared/characters/styles/style.ts';
import { MAX_DABS } from '../../shared/library/character-document.ts';
import { ANY_HUMANOID } from '../../shared/library/clip-document.ts';
import { MAX_KEYS, MAX_TRACK_KEYS } from '../../shared/library/keyed-motion.ts';
import { idOfFile, createId } from '../../shared/library/names.ts';
import type { Patch } from '../../shared/library/patch.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { serveLevelLand } from '../support/bare-world.ts';
import { createFolder, overhangJson, serve } from '../support/command.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';

const FRONTAL = ['styles', 'muscle', 'curves', 'frontal'];
const TEXTURE = ['styles', 'muscle', 'textures', 'frontal'];
const FILE = encodeCharacter(createTube());
const HASH = createHash('sha256').update(FILE).digest('hex');

let server: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => void (server = await serveLevelLand()));
afterAll(() => server.stop());

class Designer extends Player {
  readonly history = new History(this.client.library, () => undefined);

  static async enter(...parameters: ConstructorParameters<typeof Player>) {
    const designer = new Designer(...parameters);
    await until(() => designer.client.isPlaying);
    return designer;
  }

  get library() {
    return this.client.library.current;
  }
}

async function enterAsPair(world: string) {
  const [owner, guest] = [
    await Designer.enter(server.url, { world }),
    await Designer.enter(server.url, { world }),
  ];
  await owner.send({ type: 'setRole', player: guest.client.id, role: 'designer' });
  return [owner, guest];
}

/** Waits until each has had all of its changes stored, and has heard of the others'. */
async function settle(...designers: Designer[]) {
  await until(() => {
    for (const { client } of designers) client.library.flush(performance.now());
    return designers.every(({ client }) => client.library.isSaved);
  });
  await Promise.all(designers.map((designer) => designer.hear(2)));
}

describe('two designers', () => {
  it('both keep their work on one curve and one texture, and each undoes only their own', async () => {
    const [ada, ben] = await enterAsPair('pair');
    const original = BUILT_IN_LIBRARY.styles.muscle;
    for (const height of [1.8, 1.9, 2]) ada.history.change('drag', FRONTAL, { b: [0.3, height] });
    ada.history.apply('paint', TEXTURE, { 5: 200, 6: 200 });
    ben.history.apply('drag', FRONTAL, { d: [0.6, 0.5], added: [0.95, 1.1] });
    expect(ada.library.styles.muscle.curves.frontal.b).toEqual([0.3, 2]);
    await settle(ada, ben);
    ben.history.apply('paint', TEXTURE, { 6: 40, 7: 40 });
    await settle(ada, ben);
    expect(ben.library).toEqual(ada.library);
    expect(ada.library.styles.muscle.curves.frontal).toMatchObject({
      b: [0.3, 2],
      d: [0.6, 0.5],
      added: [0.95, 1.1],
    });

    ada.history.undo();
    ada.history.undo();
    await settle(ada, ben);
    const { curves, textures } = ben.library.styles.muscle;
    expect(textures.frontal.slice(5, 8)).toEqual([128, 40, 40]);
    expect(curves.frontal).toEqual({
      ...original.curves.frontal,
      d: [0.6, 0.5],
      added: [0.95, 1.1],
    });

    ada.history.redo();
    await settle(ada, ben);
    expect(ben.library.styles.muscle.curves.frontal.b).toEqual([0.3, 2]);
  });

  it('cannot undo over the other’s change, even one not yet heard of', async () => {
    const [ada, ben] = await enterAsPair('race');
    ada.history.apply('drag', FRONTAL, { b: [0.3, 2] });
    await settle(ada, ben);
    ada.history.undo();
    ben.history.apply('drag', FRONTAL, { b: [0.2, 0.5] });
    await settle(ben);
    await settle(ada, ben);
    for (const { library } of [ada, ben])
      expect(library.styles.muscle.curves.frontal.b).toEqual([0.2, 0.5]);
  });

  it('can send the largest changes that the editor makes, and take them back', async () => {
    const [ada, ben] = await enterAsPair('large');
    const dab = {
      order: 1000,
      joint: 'mixamorig:LeftHandMiddle1',
      offset: [0.1234, -0.1234, 0.1234],
      radius: 0.1234,
      amount: 0.55,
    };
    const dabs = Object.fromEntries(Array.from({ length: MAX_DABS }, () => [createId(), dab]));
    ada.history.apply('rig', ['characters', 'explorer', 'rig', 'dabs'], dabs);
    ada.history.apply('reset', ['styles'], { muscle: BUILT_IN_LIBRARY.styles.cloth });
    await settle(ada, ben);
    expect([ben.library.characters.explorer.rig.dabs, ben.library.styles.muscle.name]).toEqual([
      dabs,
      'Cloth',
    ]);
    ada.history.undo();
    ada.history.undo();
    await settle(ada, ben);
    expect(ben.library).toEqual(BUILT_IN_LIBRARY);
    expect(ada.statuses.map(({ state }) => state)).toEqual(['online']);
  });

  it('can replace every key of the largest clip, and take that back', async () => {
    const [ada, ben] = await enterAsPair('keys');
    const [before, after] = [-0.12345, -0.54321].map((value) => {
      const keys = Array.from({ length: MAX_TRACK_KEYS }, (_, key) => ({
        time: key / 9,
        value: [value, value, value, value],
        ease: 'smooth' as const,
      }));
      const joints = HUMANOID_ROLES.slice(0, MAX_KEYS / MAX_TRACK_KEYS);
      return byName(joints.map((joint) => createTrack({ joint, property: 'rotation' }, keys)));
    });
    const clip = { name: 'Long', subject: ANY_HUMANOID, seconds: 120, loops: false, tracks: {} };
    ada.history.apply('add', ['clips'], { long: clip });
    for (const tracks of [before, after]) {
      ada.history.apply('key', ['clips', 'long', 'tracks'], tracks);
      await settle(ada, ben);
      expect(ben.library.clips.long.tracks).toEqual(tracks);
    }
    ada.history.undo();
    await settle(ada, ben);
    expect(ben.library.clips.long.tracks).toEqual(before);
    expect(ada.statuses.map(({ state }) => state)).toEqual(['online']);
  });
});

describe('a change to the library', () => {
  it('needs the designer role, and is taken back where it was shown if it is refused', async () => {
    await Designer.enter(server.url, { world: 'roles' });
    const builder = await Designer.enter(server.url, { world: 'roles' });
    const refusals: string[] = [];
    builder.client.library.onRefused = (reason) => refusals.push(reason);
    builder.history.apply('drag', FRONTAL, { b: [0.3, 2] });
    await settle(builder);
    expect(refusals).toEqual([expect.stringContaining('Only designers')]);
    expect(builder.library).toEqual(BUILT_IN_LIBRARY);
  });

  it('that is bad names the cause, and changes nothing', async () => {
    const [ada, ben] = await enterAsPair('bad');
    const good = { path: FRONTAL, set: { b: [0.3, 2] } };
    const plain = createNeutralStyle('x');
    const cases: [Patch, string][] = [
      [{ path: FRONTAL, set: { b: [0.3, 9] } }, 'curves.frontal.b.1'],
      [{ path: FRONTAL, set: { b: [NaN, 1] } }, 'curves.frontal.b.0'],
      [{ path: TEXTURE, set: { 99999: 1 } }, 'no such place'],
      [{ path: TEXTURE, set: { length: 1 } }, 'no such place'],
      [{ path: TEXTURE, set: { 3: null } }, 'textures.frontal.3'],
      [{ path: ['styles', 'muscle'], set: { curves: null } }, 'missing'],
      [{ path: ['styles', 'muscle'], set: { extra: 1 } }, 'extra'],
      [{ path: ['styles'], set: { muscle: null } }, 'cannot be deleted'],
      [{ path: ['styles'], set: { 'not an id': plain } }, 'letters, digits'],
      [{ path: ['styles'], set: { zero: 0 } }, 'zero'],
      [{ path: ['styles', '__proto__'], set: { polluted: 1 } }, 'cannot be used'],
      [
        {
          path: ['styles'],
          set: Object.fromEntries(Array.from({ length: 124 }, (_, i) => [`s${i}`, 1])),
        },
        'at most 128',
      ],
      [{ path: ['characters', 'explorer', 'builds'], set: { regular: HASH } }, 'not been uploaded'],
    ];
    for (const [patch, cause] of cases)
      expect(await ada.send({ type: 'design', patches: [good, patch] })).toMatchObject({
        ok: false,
        reason: expect.stringContaining(cause) as string,
      });
    expect(
      await ada.send({
        type: 'design',
        patches: [{ path: ['styles', 'constructor'], set: { name: 'x' } }],
      }),
    ).toMatchObject({ ok: true });
    await settle(ada, ben);
    expect(ben.library).toEqual(BUILT_IN_LIBRARY);
  });
});

describe('an upload', () => {
  it('is served by its hash, and listed once however often it comes', async () => {
    const [ada, ben] = await enterAsPair('upload');
    for (const player of [ada, ben]) {
      expect(await player.upload(FILE)).toBe(HASH);
      await player.send({ type: 'addCharacter', name: '<b>Tube</b> 🐍', file: HASH });
    }
    expect(Object.values(ada.library.characters).map(({ name }) => name)).toEqual([
      'Explorer',
      '<b>Tube</b> 🐍',
    ]);
    const other = await ada.upload(encodeCharacter(createTube({ bones: 3 })));
    await ada.send({ type: 'addCharacter', name: 'Explorer', file: other });
    expect(ada.library.characters[idOfFile(other)].name).toBe('Explorer 2');
    expect(await fetchBytes(fileUrl(server.url, HASH))).toEqual(FILE);
    await expect(fetchBytes(fileUrl(server.url, '0'.repeat(64)))).rejects.toThrow('404');
  });

  it('that is bad, or from someone who may not, is refused with the cause while the world goes on', async () => {
    const [ada, ben] = await enterAsPair('refused');
    const tube = createTube();
    tube.levels[0].indices[0] = 1e6;
    const cases: [Uint8Array, string][] = [
      [new Uint8Array(), 'not a character file'],
      [FILE.subarray(0, FILE.length >> 1), 'cut off'],
      [encodeCharacter(tube), 'levels.0.indices'],
      [gzipSync(new Uint8Array(130 << 20), { level: 1 }), 'unpacks to more than'],
      [new Uint8Array(MAX_ASSET_BYTES + 1), 'limit of 32 MB'],
    ];
    for (const [bytes, cause] of cases) await expect(ada.upload(bytes)).rejects.toThrow(cause);
    await expect(
      uploadFile(server.url, { world: 'refused', token: createToken() }, FILE),
    ).rejects.toThrow('in the world');
    await ada.send({ type: 'setRole', player: ben.client.id, role: 'visitor' });
    await expect(ben.upload(FILE)).rejects.toThrow('only builders');
    await ben.move(5);
    expect(ben.library).toEqual(BUILT_IN_LIBRARY);
  });
});

describe('others see', () => {
  it('a player’s gait, gestures and look', async () => {
    const [ada, ben] = [
      await Player.join(server.url, { world: 'seen' }),
      await Player.join(server.url, { world: 'seen' }),
    ];
    await ada.move(10);
    await ada.edit('dig', { x: 12 });
    await until(
      () => ben.sees(ada)?.gesture === GestureNumber.dig && ben.sees(ada)?.gait === GaitNumber.walk,
    );
    await ada.move(10, { forward: 0 });
    await ada.send({ type: 'emote', gesture: GestureNumber.dance });
    await until(
      () =>
        ben.sees(ada)?.gesture === GestureNumber.dance && (ben.sees(ada)?.gesturePhase ?? 0) > 0.2,
    );
    await ada.send({ type: 'setLook', look: defaultLook(6) });
    await ben.hear();
    expect(ben.client.profileOf(ada.client.id)?.look).toEqual(defaultLook(6));
  });
});

describe('the library, its files and players’ looks', () => {
  it('survive a crash, with changes made meanwhile, and move with an exported world', async () => {
    const token = createToken();
    const ada = await Designer.enter(server.url, { world: 'kept', token });
    const look = { ...defaultLook(4), character: idOfFile(HASH) };
    await ada.send({ type: 'addCharacter', name: 'Tube', file: await ada.upload(FILE) });
    await ada.send({ type: 'setLook', look });
    ada.history.apply('drag', FRONTAL, { b: [0.3, 2] });
    await settle(ada);
    await server.stop('SIGKILL');
    await until(() => !ada.client.isPlaying);
    ada.history.apply('add', ['styles'], { mine: createNeutralStyle('Mine') });
    ada.client.library.flush(performance.now());
    expect(ada.client.library.delay).toContain('connection');
    server = await serve({ data: server.data, port: server.port });
    await settle(ada);
    expect(ada.library.styles).toMatchObject({
      mine: { name: 'Mine' },
      muscle: { curves: { frontal: { b: [0.3, 2] } } },
    });
    ada.leave();

    const data = createFolder();
    await overhangJson(
      'world',
      'export',
      'kept',
      '--data',
      server.data,
      '--out',
      join(data, 'kept.world'),
    );
    await Promise.all([
      server.stop(),
      overhangJson('world', 'import', join(data, 'kept.world'), '--data', data),
    ]);
    server = await serve({ data });
    const moved = await Designer.enter(server.url, { world: 'kept', token });
    expect(moved.library).toEqual(ada.library);
    expect(moved.client.profiles()).toMatchObject([{ look }]);
    expect(await fetchBytes(fileUrl(server.url, HASH))).toEqual(FILE);
  });
});
