// The sun, the moon and the stars, as shaders/atmosphere/heavens.wesl has them, less its mottling.
import { POLE } from '../../light/sun-path.ts';
import { clamp } from '../../maths/scalar.ts';
import { addColour, createColour, mixColour, type Colour } from './colour.ts';
import type { Lens } from './lens.ts';
import type { Light } from './lighting.ts';
import { Point } from './point.ts';

const MOON_RADIUS = 0.042;
const MOON_COLOUR = createColour(0.85, 0.9, 0.95);
const MOON_HALO = createColour(0.07, 0.11, 0.2);
const STAR_COLOUR = createColour(0.77, 0.82, 0.88);
const STAR_CELLS = 44;
const STAR_RADIUS = 0.0019;
const MOONLIT_GREY = createColour(0.55, 0.9, 1.9);
const BLACK = createColour();

const pole = Point.from(POLE);
const [place, star] = [new Point(), new Point()];

function fraction(value: number): number {
  return value - Math.floor(value);
}

function stir(own: number, next: number, last: number): number {
  return fraction(own * 0.3719 + next * 0.6137 + last * own * 0.0713);
}

function starlight(direction: Point, { light: { toMoon }, pixelAngle }: Lens): number {
  const third = star.set(
    pole.y * toMoon.z - pole.z * toMoon.y,
    pole.z * toMoon.x - pole.x * toMoon.z,
    pole.x * toMoon.y - pole.y * toMoon.x,
  );
  place.set(direction.dot(toMoon), direction.dot(pole), direction.dot(third));
  const i = Math.floor(place.x * STAR_CELLS);
  const j = Math.floor(place.y * STAR_CELLS);
  const k = Math.floor(place.z * STAR_CELLS);
  const stirred = star.set(stir(i, j, k), stir(j, k, i), stir(k, i, j));
  const x = fraction(stirred.x * (stirred.y + 3) * 43);
  const y = fraction(stirred.y * (stirred.z + 3) * 43);
  const z = fraction(stirred.z * (stirred.x + 3) * 43);
  star.set(i + 0.3 + 0.4 * x, j + 0.3 + 0.4 * y, k + 0.3 + 0.4 * z);
  if (Math.abs(Math.sqrt(star.dot(star)) - STAR_CELLS) >= 0.18) return 0;
  const rank = fraction(x * 17 + y * 29);
  const size = STAR_RADIUS * (0.7 + 0.7 * rank * rank);
  const radius = Math.max(size, 1.1 * pixelAngle);
  const cover = Math.max(0, 1 - angleBetween(place, star.normalise()) / radius);
  return ((cover * size) / radius) * (0.16 + 2.2 * rank ** 6);
}

/** Of unit vectors, and true only where it is small. */
function angleBetween(a: Point, b: Point): number {
  return Math.sqrt(Math.max(0, 2 - 2 * a.dot(b)));
}

export function addHeavens(sky: Colour, direction: Point, lens: Lens): void {
  const { colours, toSun, toMoon, dusk, night } = lens.light;
  const offSun = angleBetween(direction, toSun);
  const disc = clamp((0.028 + 0.012 * dusk - offSun) / 0.003 + 0.5, 0, 1);
  addColour(sky, colours.disc, disc * 6 + 0.9 / (1 + offSun * offSun * 260));
  if (night === 0) return;
  const offMoon = angleBetween(direction, toMoon);
  const moon = clamp((MOON_RADIUS - offMoon) / 0.002 + 0.5, 0, 1);
  const stars = starlight(direction, lens) * clamp(direction.y * 5, 0, 1) * night;
  addColour(sky, STAR_COLOUR, stars * (1 - moon) * night);
  addColour(sky, MOON_COLOUR, moon * night);
  addColour(sky, MOON_HALO, night / (1 + offMoon * offMoon * 90));
}

function brightnessOf({ r, g, b }: Colour): number {
  return 0.3 * r + 0.55 * g + 0.15 * b;
}

function turnBlue(colour: Colour, share: number): void {
  const brightness = brightnessOf(colour);
  addColour(mixColour(colour, BLACK, share), MOONLIT_GREY, share * brightness);
}

/** In dim light the eye loses colours, and sees what is left as blue. */
export function putUnderMoon({ shade, sun }: Light, night: number): void {
  const warmth = clamp((shade.r + sun.r - 0.5 * (shade.b + sun.b)) * 9, 0, 1);
  const dimness = clamp(1.5 - 4 * (brightnessOf(shade) + brightnessOf(sun)), 0, 1);
  const share = 0.5 * night * (1 - warmth) * dimness;
  turnBlue(shade, share);
  turnBlue(sun, share);
}
