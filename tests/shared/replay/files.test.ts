import { readFileSync, readdirSync } from 'node:fs';
import { deflateSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { joinBytes } from '../../../shared/binary-asset.ts';
import { InputError } from '../../../shared/errors.ts';
import { loadPhysics } from '../../../shared/physics/rapier.ts';
import { createSignature, findChunks, frameChunk } from '../../../shared/replay/file/chunks.ts';
import { Replay } from '../../../shared/replay/replay.ts';
import { formatTime, listPlayers, parseTime } from '../../../shared/replay/timeline.ts';
import { ReplayWorld } from '../../../shared/view/replay/replay-world.ts';
import { describeDivergence, verifyReplay } from '../../../systems/replay/verify.ts';

/** Never recorded again: it stands for the files that people have kept. */
const WHOLE = new Uint8Array(readFileSync('tests/fixtures/version-1.replay'));
const CHUNKS = findChunks(WHOLE);
const STATES = CHUNKS.filter(({ kind }) => kind === 'states');
const endOf = (chunk: (typeof CHUNKS)[number]) => CHUNKS[CHUNKS.indexOf(chunk) + 1].offset;

beforeAll(loadPhysics);

it.each(readdirSync('tests/replays').filter((name) => name.endsWith('.replay')))(
  'tests/replays/%s comes out as it was recorded',
  (name) => {
    const { divergence } = verifyReplay(new Replay(readFileSync(`tests/replays/${name}`)));
    const advice = 'If that is intended, run "npm run rerecord".';
    expect(divergence && `${describeDivergence(divergence)}\n${advice}`).toBeNull();
  },
);

it('plays a file of version 1 as it always did', () => {
  const world = new ReplayWorld(new Replay(WHOLE));
  world.goTo(world.replay.lastTick);
  expect(listPlayers(world.replay).map(({ name }) => name)).toEqual(['Ada', 'Ben', 'Cleo', 'Dev']);
  const { tracks, cards, probe, props } = world;
  expect([
    tracks.latest().length,
    cards.size,
    probe.terrain.edits.size,
    props.records.size,
  ]).toEqual([37, 20, 150, 5]);
  expect(tracks.find(2)).toMatchObject({ x: 4.5703125, y: -0.8671875, z: -4.5703125 });
});

describe('a file that is cut off', () => {
  it('plays the chunks before the cut, wherever that is', () => {
    const cuts = CHUNKS.slice(CHUNKS.indexOf(STATES[0]) + 1).flatMap(({ offset }) => [
      offset,
      offset + 9,
      offset + 23,
    ]);
    for (const length of [...cuts, WHOLE.length - 1]) {
      const replay = new Replay(WHOLE.subarray(0, length));
      const last = STATES.findLast((chunk) => endOf(chunk) <= length) ?? STATES[0];
      expect([replay.isCutOff, replay.lastTick]).toEqual([true, last.key + last.ticks - 1]);
    }
    expect(new Replay(WHOLE).isCutOff).toBe(false);
  });

  it('plays when a power cut has left zeros for its end', () => {
    const world = new ReplayWorld(new Replay(WHOLE.slice().fill(0, STATES[2].offset + 40)));
    world.goTo(Infinity);
    expect([world.replay.isCutOff, world.tick]).toEqual([true, STATES[2].key - 1]);
  });

  it('says so if nothing is left to play', () => {
    for (const length of [5, 20, 30, endOf(STATES[0]) - 1])
      expect(() => new Replay(WHOLE.subarray(0, length))).toThrow(
        'it is cut off before its first tick',
      );
  });
});

describe('a file that is refused', () => {
  const stated = (unpackedBytes: number, body = new Uint8Array(1 << 20)) =>
    frameChunk({ kind: 'header', key: 0, ticks: 0 }, deflateSync(body), unpackedBytes);

  it('for any flipped bit', () => {
    const heads = CHUNKS.flatMap(({ offset }) => [offset, offset + 6, offset + 21]);
    const spread = Array.from(
      { length: 150 },
      (_, i) => 16 + Math.floor((i * (WHOLE.length - 16)) / 150),
    );
    for (const at of [...heads, ...spread]) {
      const bytes = WHOLE.slice();
      bytes[at] ^= 1 << (at % 8);
      expect(() => new Replay(bytes), `byte ${at}`).toThrow(/^it is damaged: /);
    }
  });

  it('for any chunk of a track that has been taken out', () => {
    for (const chunk of CHUNKS.filter(({ kind }) =>
      ['states', 'inputs', 'keyframe'].includes(kind),
    )) {
      const bytes = joinBytes([WHOLE.subarray(0, chunk.offset), WHOLE.subarray(endOf(chunk))]);
      expect(() => new Replay(bytes), `${chunk.kind} ${chunk.key}`).toThrow(InputError);
    }
  });

  it.each([
    ['it is empty', new Uint8Array()],
    ['it is not an Overhang replay', new TextEncoder().encode('{"format": "overhang-world"}')],
    ['from a newer version of Overhang (format 2;', WHOLE.with(16, 2).with(18, 0xfd)],
    [
      'a part of it unpacks to more than the limit of 256 MB',
      joinBytes([createSignature(), stated(1 << 30)]),
    ],
    [
      'it unpacks to more than the limit of 2048 MB',
      joinBytes([createSignature(), ...Array<Uint8Array>(9).fill(stated(1 << 28))]),
    ],
    ['does not unpack to the size that it states', joinBytes([createSignature(), stated(100)])],
  ])('names the cause: %s', (cause, bytes) => {
    expect(() => new Replay(bytes)).toThrow(cause);
  });
});

it('reads times as it writes them', () => {
  expect([0, 59.96, 65.3, 3725.3].map(formatTime)).toEqual([
    '0:00.0',
    '1:00.0',
    '1:05.3',
    '1:02:05.3',
  ]);
  expect(['75', '.5', '1:15.5', '1:02:05'].map(parseTime)).toEqual([75, 0.5, 75.5, 3725]);
  expect(['', '-1', '1:', 'soon', '1e3'].map(parseTime)).toEqual(Array(5).fill(undefined));
});
