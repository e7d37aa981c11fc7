import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { TOOLS } from '../../shared/terrain/edits/edit.ts';
import type { Cue, Sound } from '../../shared/view/sound/hearing.ts';
import type { Texture } from '../../shared/view/sound/texture.ts';
import { voiceOf } from '../../shared/view/sound/voice.ts';
import { serveLevelLand } from '../support/bare-world.ts';
import { bundle } from '../support/bundle.ts';
import { launchChromium } from '../support/chromium.ts';
import { PlayerPage } from '../support/player-page.ts';
import type { Audition, listen } from './listen.entry.ts';

const TEXTURES: Texture[] = ['grass', 'soil', 'sand', 'snow', 'stone', 'metal', 'wood', 'water'];
const AHEAD = { x: 0, y: 0, z: -2 };
const stepOn = (texture: Texture, position = AHEAD): Cue => ({ kind: 'step', texture, position });

let browser: Browser;
let studio: Page;

beforeAll(async () => {
  browser = await launchChromium();
  studio = await browser.newPage();
  await studio.addScriptTag({ path: await bundle('tests/browser/listen.entry.ts', 'page') });
});
afterAll(() => browser.close());

function hear(audition: Audition) {
  return studio.evaluate(
    (given) => (window as unknown as { entry: { listen: typeof listen } }).entry.listen(given),
    audition,
  );
}

it('every sound can be heard, and none is near clipping', async () => {
  const sounds: Sound[] = [
    ...TEXTURES.map((texture) => ({ kind: 'step' as const, texture })),
    ...TOOLS.map((tool) => ({ kind: 'tool' as const, tool, texture: 'soil' as const, radius: 2 })),
    ...Object.values(BUILT_IN_LIBRARY.species).map((species) => ({
      kind: 'voice' as const,
      voice: voiceOf(species),
      mood: 'calling' as const,
    })),
    ...(['splash', 'whoosh', 'bounce', 'drip', 'songbird', 'cricket'] as const).map((kind) => ({
      kind,
    })),
    { kind: 'tune', tune: 'find' },
  ];
  expect((await hear({})).peak).toBe(0);
  for (const sound of sounds) {
    const { peak } = await hear({ cues: [{ ...sound, position: AHEAD }] });
    expect.soft(peak, JSON.stringify(sound)).toBeGreaterThan(0.02);
    expect.soft(peak, JSON.stringify(sound)).toBeLessThan(0.7);
  }
  const din = await hear({ cues: Array.from({ length: 200 }, () => stepOn('stone')) });
  expect(din.peak).toBeLessThan(1.1);
});

it('sand is brighter than stone, and stone than soil', async () => {
  const hertzOf = async (texture: Texture) => (await hear({ cues: [stepOn(texture)] })).hertz;
  expect(await hertzOf('sand')).toBeGreaterThan(1.3 * (await hertzOf('stone')));
  expect(await hertzOf('stone')).toBeGreaterThan(1.3 * (await hertzOf('soil')));
});

it('a sound comes from its side, whichever way the player faces, and fades with distance', async () => {
  const cues = [stepOn('stone', { x: 6, y: 0, z: 0 })];
  const facingNorth = await hear({ cues });
  const facingSouth = await hear({ cues, yaw: 180 });
  expect(facingNorth.right).toBeGreaterThan(5 * facingNorth.left);
  expect(facingSouth.left).toBeGreaterThan(5 * facingSouth.right);
  const far = await hear({ cues: [stepOn('stone', { x: 30, y: 0, z: 0 })] });
  expect(far.right / facingNorth.right).toBeCloseTo(6 / 30, 1);
  const surf = await hear({ ambience: { surf: 1, toWater: { x: -1, y: 0, z: 0 } } });
  expect(surf.left).toBeGreaterThan(2 * surf.right);
});

it('wind follows its level and the volume, water muffles, and caves echo', async () => {
  const gale = await hear({ ambience: { wind: 1 } });
  expect((await hear({ ambience: { wind: 0.2 } })).loudness / gale.loudness).toBeCloseTo(0.2, 1);
  expect((await hear({ ambience: { wind: 1 }, volume: 0.5 })).loudness / gale.loudness).toBeCloseTo(
    0.25,
    1,
  );
  const cues = [stepOn('sand')];
  const dry = await hear({ cues });
  expect((await hear({ cues, ambience: { isUnderwater: true } })).hertz).toBeLessThan(
    dry.hertz / 5,
  );

  const afterwards: Audition = { ambience: { enclosure: 1 }, span: [1.15, 1.4] };
  const drip: Cue = { kind: 'drip', position: AHEAD };
  expect((await hear({ ...afterwards, ambience: {}, cues: [drip] })).peak).toBeLessThan(0.001);
  const [withDrip, without] = [await hear({ ...afterwards, cues: [drip] }), await hear(afterwards)];
  expect(withDrip.hertz).toBeGreaterThan(2 * without.hertz);
});

it('in the game, the wind and a dig reach the loudspeakers', async () => {
  const server = await serveLevelLand();
  const ada = await PlayerPage.create(browser);
  onTestFinished(async () => {
    await ada.close();
    await server.stop();
  });
  await ada.page.addInitScript(() => {
    const heard = { panners: 0, loudness: () => 0 };
    Object.assign(window, { heard });
    window.PannerNode = class extends PannerNode {
      readonly number = heard.panners++;
    };
    window.DynamicsCompressorNode = class extends DynamicsCompressorNode {
      constructor(context: AudioContext, options?: DynamicsCompressorOptions) {
        super(context, options);
        const tap = this.connect(new AnalyserNode(context)) as AnalyserNode;
        const samples = new Float32Array(tap.fftSize);
        heard.loudness = () => {
          tap.getFloatTimeDomainData(samples);
          return Math.max(...samples);
        };
      }
    };
  });
  const heard = () =>
    ada.page.evaluate(() => {
      const { heard } = window as unknown as { heard: { panners: number; loudness(): number } };
      return { panners: heard.panners, loudness: heard.loudness() };
    });
  await ada.enter(`${server.url}/w/quiet?name=Ada&quality=low`);
  await ada.page.keyboard.press('Digit1');
  await ada.until(async () => (await heard()).loudness > 0.002);
  await ada.look(0, -45);
  await ada.captureMouse();
  const before = await heard();
  await ada.dab();
  expect((await heard()).panners).toBeGreaterThan(before.panners);
  expect(ada.errors).toEqual([]);
});
