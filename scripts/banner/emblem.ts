// Paints the banner: a golden sun above a rock arch, on crimson, within a border.
import { encode } from 'fast-png';
import { lerp, ramp } from '../../shared/maths/scalar.ts';

const [WIDTH, HEIGHT] = [384, 256];
const CRIMSON = [186, 32, 48];
const GOLD = [250, 200, 80];
const NAVY = [34, 48, 104];
const CREAM = [252, 242, 218];
const RAYS = 12;

/** Each gives the distance outside a shape, from a place in heights of the cloth. Later ones cover earlier ones. */
const LAYERS: [colour: number[], outside: (x: number, y: number) => number][] = [
  [GOLD, (_, y) => Math.abs(Math.abs(y - 0.5) - 0.425) - 0.018],
  [NAVY, (_, y) => 0.445 - Math.abs(y - 0.5)],
  [GOLD, (x) => x - 0.15],
  [NAVY, (x) => x - 0.12],
  [
    GOLD,
    (x, y) => {
      const toRay = Math.abs(Math.sin((Math.atan2(y - 0.5, x - 0.68) * RAYS) / 2));
      return (Math.hypot(x - 0.68, y - 0.5) - lerp(0.37, 0.27, toRay)) / 2;
    },
  ],
  [NAVY, (x, y) => Math.hypot(x - 0.68, y - 0.5) - 0.235],
  [
    CREAM,
    (x, y) => {
      const fromArch = Math.abs(Math.hypot(x - 0.68, Math.min(y - 0.49, 0)) - 0.105) - 0.038;
      return Math.max(fromArch, y - 0.63);
    },
  ],
];

/** As a PNG. */
export function paintEmblem(): Uint8Array {
  const data = new Uint8Array(WIDTH * HEIGHT * 3);
  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
    const [x, y] = [pixel % WIDTH, Math.floor(pixel / WIDTH)].map(
      (place) => (place + 0.5) / HEIGHT,
    );
    const colour = LAYERS.reduce((under, [over, outside]) => {
      const cover = ramp(outside(x, y) * HEIGHT, 0.6, -0.6);
      return under.map((value, channel) => lerp(value, over[channel], cover));
    }, CRIMSON);
    data.set(colour.map(Math.round), pixel * 3);
  }
  return encode({ width: WIDTH, height: HEIGHT, data, channels: 3 });
}
