import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { drawInOrder } from '../../cli/film/frame-source.ts';
import { expectRefusal } from '../support/command-checks.ts';
import { createFolder, overhangJson, start } from '../support/command.ts';
import { SHORT_REPLAY, isInstalled } from '../support/replays.ts';
import { until } from '../support/until.ts';

const FILM = [
  'film',
  SHORT_REPLAY,
  ...'--from 2 --to 3 --fps 10 --size 96x54 --quality low'.split(' '),
];
const SCANLINE = [...FILM, '--renderer', 'scanline'];

const framesIn = (folder: string) =>
  readdirSync(folder)
    .sort()
    .map((name) => `${name} ${readFileSync(join(folder, name), 'base64')}`);

async function filmFrames(...parameters: string[]) {
  const out = join(createFolder(), 'frames');
  const { frames } = await overhangJson(...parameters, '--out', out);
  expect(readdirSync(out)).toHaveLength(Number(frames));
  return framesIn(out);
}

/** A server of the test's own, on a port that was free a moment ago. */
async function startRedis() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const redis = spawn('redis-server', [
    '--port',
    String(port),
    '--bind',
    '127.0.0.1',
    '--save',
    '',
  ]);
  onTestFinished(() => void redis.kill('SIGKILL'));
  let log = '';
  redis.stdout.on('data', (text: Buffer) => (log += text.toString()));
  await until(() => log.includes('Ready to accept connections'));
  return {
    url: `redis://127.0.0.1:${port}`,
    port,
    stop: () => redis.kill() && once(redis, 'exit'),
  };
}

let byOne: string[];

beforeAll(async () => {
  byOne = await filmFrames(...SCANLINE, '--workers', '1');
});

describe('overhang film', () => {
  it('draws the same frames on any number of workers, in place of an earlier film’s', async () => {
    const out = createFolder();
    writeFileSync(join(out, 'frame-000099.png'), '');
    writeFileSync(join(out, 'notes.txt'), '');
    await overhangJson(...SCANLINE, '--workers', '3', '--out', out);
    expect(framesIn(out)).toEqual([...byOne, 'notes.txt ']);
    expect(new Set(byOne.map((frame) => frame.split(' ')[1])).size).toBe(10);
  });

  it('does so on the GPU too', async () => {
    const brief = [...FILM, '--to', '2.4'];
    const frames = await filmFrames(...brief, '--workers', '1');
    expect(await filmFrames(...brief, '--workers', '2')).toEqual(frames);
    expect(new Set(frames.map((frame) => frame.split(' ')[1])).size).toBe(4);
  });

  it('gives frames in order however late they come', async () => {
    const answers: (() => void)[] = [];
    const draw = (first: number, count: number) =>
      new Promise<{ png: Uint8Array; warnings: string[] }[]>((resolve) => {
        answers.push(() =>
          resolve(
            Array.from({ length: count }, (_, i) => ({
              png: Uint8Array.of(first + i),
              warnings: [],
            })),
          ),
        );
        setImmediate(() => answers.pop()?.());
      });
    const order = [];
    for await (const { png } of drawInOrder(
      { framesPerTake: 2, takesAhead: 3, draw, close: () => Promise.resolve() },
      11,
    ))
      order.push(png[0]);
    expect(order).toEqual([...Array(11).keys()]);
  });

  it.skipIf(!isInstalled('ffprobe')).each([
    ['a b.MP4', 'h264'],
    ['-a:b.webm', 'vp9'],
  ])('writes %s, with even sides', async (name, codec) => {
    const folder = createFolder();
    await overhangJson(
      ...SCANLINE,
      '--to',
      '2.3',
      '--size',
      '33x19',
      '--workers',
      '1',
      '--player',
      'ben',
      '--out',
      join(folder, name),
    );
    const entries = 'stream=codec_name,width,height,nb_read_frames';
    const flags = ['-v', 'error', '-count_frames', '-show_entries', entries, '-of', 'csv=p=0'];
    expect(String(execFileSync('ffprobe', [...flags, join(folder, name)])).trim()).toBe(
      `${codec},34,20,3`,
    );
    expect(readdirSync(folder)).toEqual([name]);
  });

  it('refuses what it cannot do before it starts', async () => {
    const folder = createFolder();
    await Promise.all([
      expectRefusal('it must end in .mp4 or .webm', ...SCANLINE, '--out', join(folder, 'a.gif')),
      expectRefusal(
        'it has no player "Zed", only "Ada"',
        ...SCANLINE,
        '--player',
        'Zed',
        '--out',
        join(folder, 'a'),
      ),
      expectRefusal(
        '--queue must be an address',
        ...SCANLINE,
        '--queue',
        'nonsense',
        '--out',
        join(folder, 'a'),
      ),
    ]);
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe.skipIf(!isInstalled('redis-server'))('a film queue', () => {
  it('redoes the frames of a worker that is killed, and leaves nothing behind', async () => {
    const redis = await startRedis();
    const startWorker = () => {
      const worker = start(['film-worker', '--queue', redis.url, '--stall-seconds', '2']);
      onTestFinished(() => void worker.child.kill('SIGKILL'));
      return worker;
    };
    const doomed = startWorker();
    const film = filmFrames(...SCANLINE, '--queue', redis.url);
    await until(() => doomed.output.stderr.includes('Frames 0 to 3: begun'));
    doomed.child.kill('SIGKILL');
    expect((await doomed.finished).stderr).not.toContain('done');
    const heir = startWorker();
    expect(await film).toEqual(byOne);
    heir.child.kill();
    expect(await heir.finished).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('Frames 0 to 3: done') as string,
    });
    expect(
      String(
        execFileSync('redis-cli', ['-p', String(redis.port), 'keys', 'overhang-film:*']),
      ).trim(),
    ).toBe('');

    await redis.stop();
    await expectRefusal(
      `cannot use Redis at 127.0.0.1:${redis.port}: connection refused`,
      'film-worker',
      '--queue',
      redis.url.replace('//', '//:secret@'),
    );
  });
});
