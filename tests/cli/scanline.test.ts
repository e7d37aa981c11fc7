import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  LEAST_AGE_MS,
  MAX_KEPT,
  MAX_WAITING,
  MOST_AGE_MS,
  PictureQueue,
  QueueFull,
} from '../../server/thumbnails/picture-queue.ts';
import { serveLevelLand, storeBareWorlds } from '../support/bare-world.ts';
import { createFolder, overhangJson } from '../support/command.ts';
import { PLAIN, brushOf, landWith } from '../support/land.ts';
import { Player } from '../support/player.ts';

function strongestChannel(data: ArrayLike<number>, pixel: number) {
  const channels = [0, 1, 2].map((channel) => data[pixel * 4 + channel]);
  return ['red', 'green', 'blue'][channels.indexOf(Math.max(...channels))];
}

describe('shot --renderer scanline', () => {
  it('needs no GPU, and draws the same picture for any number of workers', async () => {
    vi.stubEnv('VK_ICD_FILENAMES', 'no-such-driver.json');
    onTestFinished(() => void vi.unstubAllEnvs());
    const folder = createFolder();
    const recipe = join(folder, 'plain.json');
    writeFileSync(recipe, JSON.stringify(PLAIN.recipe));
    const view = '--at 0,2,0 --look 0,0 --size 96x54 --quality low --object boulder'.split(' ');
    const [alone, shared] = await Promise.all(
      ['1', '3'].map(async (workers) => {
        const out = join(folder, `${workers}.png`);
        const flags = ['--renderer', 'scanline', '--workers', workers, '--out', out];
        await overhangJson('shot', '--recipe', recipe, ...view, ...flags);
        return readFileSync(out);
      }),
    );
    expect(shared.equals(alone)).toBe(true);
    const { data, width, height } = decode(alone);
    expect([width, height]).toEqual([96, 54]);
    const [sky, sand] = [width / 2, width * (height - 1)].map((at) => strongestChannel(data, at));
    expect([sky, sand]).toEqual(['blue', 'red']);
  });

  it('draws the hour that is asked for, or else the one at which the world opens', async () => {
    const folder = createFolder();
    const [recipe, out] = ['night.json', 'sky.png'].map((name) => join(folder, name));
    writeFileSync(recipe, JSON.stringify({ ...PLAIN.recipe, day: { startHour: 23 } }));
    const view = '--at 0,2,0 --look 0,60 --size 8x8 --quality low --renderer scanline --workers 1';
    const blueWith = async (...flags: string[]) => {
      await overhangJson('shot', '--recipe', recipe, ...view.split(' '), ...flags, '--out', out);
      return decode(readFileSync(out)).data[2];
    };
    expect(await blueWith()).toBeLessThan(150);
    expect(await blueWith('--hour', '12')).toBeGreaterThan(200);
  });
});

describe('thumbnails', () => {
  it('show a world with its edits, and outlive one that cannot be drawn', async () => {
    const data = storeBareWorlds(['broken'], { land: landWith({ density: 'nonsense(' }) });
    const server = await serveLevelLand({ data });
    onTestFinished(async () => void (await server.stop()));
    const thumbnailOf = (world: string) => fetch(`${server.url}/worlds/${world}/thumbnail.png`);
    expect((await thumbnailOf('painted')).status).toBe(404);
    expect((await thumbnailOf('broken')).status).toBe(500);

    const painter = await Player.join(server.url, { world: 'painted' });
    const slate = PLAIN.recipe.materials.findIndex(({ name }) => name === 'slate') + 1;
    const brush = brushOf('paint', painter.character, 6, slate);
    await painter.send({ type: 'edit', brush, startsStroke: true });
    const response = await thumbnailOf('painted');
    expect(response.headers.get('Content-Type')).toBe('image/png');
    const picture = decode(await response.arrayBuffer());
    expect(picture).toMatchObject({ width: 320, height: 180 });
    const ground = [179, 120].map((line) => strongestChannel(picture.data, line * 320 + 160));
    expect(ground).toEqual(['blue', 'red']);
  });

  function createQueue() {
    const clock = { ms: 0 };
    const make = vi.fn(() => Promise.resolve(Uint8Array.of(make.mock.calls.length)));
    const queue = new PictureQueue(() => clock.ms);
    const get = async (key: string, version = '') => (await queue.get(key, version, make))[0];
    return { clock, make, get };
  }

  it('are drawn again when their subjects change or they fail, but not at once', async () => {
    const { clock, make, get } = createQueue();
    expect(await Promise.all([get('a'), get('a')])).toEqual([1, 1]);
    expect(await get('a', 'edited')).toBe(1);
    clock.ms += LEAST_AGE_MS;
    expect([await get('a'), await get('a', 'edited')]).toEqual([1, 2]);
    clock.ms += MOST_AGE_MS;
    make.mockRejectedValueOnce(new Error('broken'));
    for (let i = 0; i < 2; i++) await expect(get('a', 'edited')).rejects.toThrow('broken');
    clock.ms += LEAST_AGE_MS;
    expect(await get('a', 'edited')).toBe(4);
  });

  it('are drawn one at a time, with limits on how many wait and are kept', async () => {
    const { make, get } = createQueue();
    let finish = (picture: Uint8Array<ArrayBuffer>): void => void picture;
    make.mockReturnValueOnce(new Promise((resolve) => (finish = resolve)));
    const waiting = Array.from({ length: MAX_WAITING }, (_, i) => get(String(i)));
    await expect(get('one more')).rejects.toThrow(QueueFull);
    expect(make).toHaveBeenCalledOnce();
    finish(Uint8Array.of(1));
    await Promise.all(waiting);
    for (let i = MAX_WAITING; i <= MAX_KEPT; i++) await get(String(i));
    expect([await get('1'), await get('0')]).toEqual([2, MAX_KEPT + 2]);
  });
});
