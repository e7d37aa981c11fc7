// Checks the HUD's layout in a real browser, whose player must be looking up at a daytime sky.
import { decode } from 'fast-png';
import { expect } from 'vitest';
import type { PlayerPage } from './player-page.ts';

const PARTS =
  '.top button, .compass-place, .prompt-place > *, .notices > *, .chat .lines, .chat input, .tools-place, .pad button, .stick';

type Box = Record<'left' | 'right' | 'top' | 'bottom', number> & { name: string };

function overlap(a: Box, b: Box) {
  const wide = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  return wide > 0.5 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5;
}

function measure({ page }: PlayerPage, selector: string): Promise<Box[]> {
  return page.locator(selector).evaluateAll((parts) =>
    parts.flatMap((part) => {
      const { left, right, top, bottom, height } = part.getBoundingClientRect();
      return height > 0
        ? { name: part.classList.value || part.textContent, left, right, top, bottom }
        : [];
    }),
  );
}

/** No part covers another, or leaves the screen less `sides` CSS pixels on the left and right. */
export async function expectTidyHud(player: PlayerPage, sides = 0) {
  const boxes = await measure(player, PARTS);
  const [width, height] = await player.page.evaluate(() => [innerWidth, innerHeight]);
  const faults = boxes.flatMap((box, i) => [
    ...boxes
      .slice(0, i)
      .flatMap((other) => (overlap(box, other) ? `${box.name} covers ${other.name}` : [])),
    ...(box.left < sides || box.right > width - sides || box.top < 0 || box.bottom > height
      ? [`${box.name} is off the screen`]
      : []),
  ]);
  expect(faults, `At ${width} by ${height}`).toEqual([]);
  expect(boxes.length).toBeGreaterThan(4);
}

/** The canvas has all of the device's pixels, and what PixiJS draws fills its places and stays inside them. */
export async function expectDrawnInPlace(player: PlayerPage) {
  const { page } = player;
  await player.drawn();
  const places = await measure(player, '.compass-place, .tools-place');
  const { data, width, height, channels } = decode(
    await page.screenshot({ style: '.hud { opacity: 0 }' }),
  );
  const [ratio, ...canvasSize] = await page
    .locator('.surface canvas')
    .evaluate((canvas: HTMLCanvasElement) => [devicePixelRatio, canvas.width, canvas.height]);
  expect(canvasSize).toEqual([width, height]);
  const inPlace = places.map(() => 0);
  let astray = 0;
  for (let pixel = 0; pixel < width * height; pixel++) {
    // Only the HUD has as little blue as this.
    if (data[pixel * channels + 2] > 130) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const place = places.findIndex(
      ({ left, right, top, bottom }) =>
        x >= left * ratio - 2 &&
        x <= right * ratio + 2 &&
        y >= top * ratio - 2 &&
        y <= bottom * ratio + 2,
    );
    // The crosshair, and in a cutaway the player, are in the middle.
    if (place >= 0) inPlace[place]++;
    else if (Math.hypot(x - width / 2, y - height / 2) > height / 20) astray++;
  }
  expect(astray).toBe(0);
  places.forEach(({ left, right, top, bottom }, i) =>
    expect(inPlace[i] / ((right - left) * (bottom - top) * ratio ** 2)).toBeGreaterThan(0.25),
  );
}
