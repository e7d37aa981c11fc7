// The explorer's colours. Tinted ones are near white, since the player's choice multiplies them.
import { vec3n } from 'wgpu-matrix';
import { Tint } from '../../shared/characters/model/model.ts';
import { EAR, NOSE } from './anatomy.ts';
import { distanceAt, ease, type Point, type Shape } from './modelling/shapes.ts';

/** Red, green and blue in sRGB, from 0 to 255. */
export type Colour = number[];

export interface Paint {
  tint: (typeof Tint)[keyof typeof Tint];
  colourAt: (point: Point) => Colour;
  /** Left out of the baked shading. */
  isClean?: boolean;
}

function rgb(hex: number): Colour {
  return [hex >> 16, (hex >> 8) & 0xff, hex & 0xff];
}

export function flat(hex: number, tint: Paint['tint'] = Tint.none): Paint {
  return { tint, colourAt: () => rgb(hex) };
}

/** From one colour to another, between two heights. */
export function fade(tint: Paint['tint'], low: [number, number], high: [number, number]): Paint {
  return {
    tint,
    colourAt: ([, y]) => vec3n.lerp(rgb(low[1]), rgb(high[1]), ease(y, low[0], high[0])),
  };
}

const CHEEK = [0.088, 1.497, 0.115];

function skinColour([x, y, z]: Point): Colour {
  const glow = (centre: Point, radius: number): number =>
    1 - ease(vec3n.distance([Math.abs(x), y, z], centre), radius * 0.2, radius);
  const blush = Math.max(
    glow(CHEEK, 0.045),
    0.8 * glow(vec3n.add(NOSE, [0, 0, 0.015]), 0.032),
    0.7 * glow(vec3n.add(EAR, [0.02, 0, 0.012]), 0.04),
  );
  return vec3n.lerp(rgb(0xffffff), rgb(0xffd0cc), blush);
}

export const PAINTS = {
  skin: { tint: Tint.skin, colourAt: skinColour },
  hair: fade(Tint.hair, [1.5, 0xd2c8c8], [1.74, 0xffffff]),
  shirt: fade(Tint.shirt, [0.9, 0xe8e4e8], [1.2, 0xffffff]),
  pocketFlap: flat(0xdcd8dc, Tint.trousers),
  trousers: fade(Tint.trousers, [0.25, 0xe0dde2], [0.55, 0xffffff]),
  cream: flat(0xfdf2dc),
  boot: fade(Tint.none, [0.03, 0x96603a], [0.2, 0x7d4d30]),
  leather: flat(0x6b4229),
  tan: flat(0xc99a62),
  sole: flat(0x45302a),
  brass: flat(0xf2c35c),
} satisfies Record<string, Paint>;

const SHADE = rgb(0x9a7c84);
const SHADE_DISTANCES = [0.008, 0.018, 0.035, 0.06];

/** Darkens creases with a warm shade, by how much nearer the scene is than it would be in the open. */
export function shade(colour: Colour, scene: Shape, point: Point, normal: Point): Colour {
  let blocked = 0;
  for (const distance of SHADE_DISTANCES) {
    const clearance = distanceAt(scene, vec3n.addScaled(point, normal, distance));
    blocked += (1 - ease(clearance / distance, -0.3, 1)) / SHADE_DISTANCES.length;
  }
  return vec3n.lerp(colour, vec3n.scale(vec3n.multiply(colour, SHADE), 1 / 255), blocked);
}
