// A creature's coat: what its projectors and its paint lay over the parts' own colours. It is a block
// of texels around the rest pose, which each point of the skin looks up by its rest place. So it has no
// seams, stays put as particles slide, and stretches with the skin.
import { mat4 } from 'wgpu-matrix';
import { smoothRamp } from '../../maths/scalar.ts';
import { createBody, type Body } from '../body/body.ts';
import { boundSkin } from '../skin/grid-mesher.ts';
import { dabsOf, type Dab, type Species } from '../species.ts';
import { createBeam, type Shade } from './projectors.ts';

const TEXELS = 420_000;
const LONGEST_SIDE = 256;
const KEPT_BODIES = 8;

export interface Coat {
  /** The corner of the block, and the side of a texel, in metres. */
  readonly origin: readonly number[];
  readonly texelMetres: number;
  readonly size: readonly number[];
  /** sRGB, already multiplied by the alpha that follows it. */
  readonly texels: Uint8ClampedArray<ArrayBuffer>;
}

function lay(
  coat: Coat,
  centre: readonly number[],
  reach: readonly number[],
  colour: number[],
  shade: Shade,
): void {
  const { origin, texelMetres, size, texels } = coat;
  const texelAt = (axis: number, side: number): number =>
    Math.round((centre[axis] + side * reach[axis] - origin[axis]) / texelMetres) + side;
  const first = [0, 1, 2].map((axis) => Math.max(0, texelAt(axis, -1)));
  const end = [0, 1, 2].map((axis) => Math.min(size[axis], texelAt(axis, 1)));
  const placeOf = (axis: number, texel: number): number =>
    origin[axis] + (texel + 0.5) * texelMetres;
  for (let k = first[2]; k < end[2]; k++) {
    for (let j = first[1]; j < end[1]; j++) {
      for (let i = first[0]; i < end[0]; i++) {
        const cover = shade(placeOf(0, i), placeOf(1, j), placeOf(2, k), colour);
        if (cover <= 0) continue;
        const at = ((k * size[1] + j) * size[0] + i) * 4;
        for (let channel = 0; channel < 4; channel++)
          texels[at + channel] +=
            ((channel < 3 ? colour[channel] : 255) - texels[at + channel]) * cover;
      }
    }
  }
}

function layDabs(coat: Coat, dabs: readonly Dab[]): Coat {
  for (const [cx, cy, cz, wanted, colour] of dabs) {
    const edge = 0.7 * coat.texelMetres;
    const radius = Math.max(wanted, coat.texelMetres);
    lay(
      coat,
      [cx, cy, cz],
      [radius, radius, radius],
      [colour >> 16, (colour >> 8) & 255, colour & 255],
      (x, y, z) => {
        const gap = Math.sqrt((x - cx) ** 2 + (y - cy) ** 2 + (z - cz) ** 2);
        return smoothRamp(radius - gap, -edge, edge);
      },
    );
  }
  return coat;
}

/** With its projectors alone. */
function projectCoat(body: Body): Coat {
  const { low, high } = boundSkin(
    body,
    body.bones.map(() => mat4.identity()),
  );
  const sides = high.map((value, axis) => value - low[axis]);
  const texelMetres = Math.max(
    Math.cbrt((sides[0] * sides[1] * sides[2]) / TEXELS),
    Math.max(...sides) / LONGEST_SIDE,
  );
  const size = sides.map((side) => Math.ceil(side / texelMetres));
  const texels = new Uint8ClampedArray(size[0] * size[1] * size[2] * 4);
  const coat = { origin: low, texelMetres, size, texels };
  const { projectors } = body.species;
  for (const key of Object.keys(projectors).sort()) {
    const { reach, colour, shade } = createBeam(projectors[key], texelMetres);
    lay(coat, projectors[key].at, reach, colour, shade);
  }
  return coat;
}

/** Projecting is the slow part, so that is kept for the latest few bodies. */
export class CoatCache {
  private readonly projected = new Map<string, Coat>();

  /** `own` is one creature's paint, which goes over its species'. */
  paint(species: Species, own: readonly Dab[]): Coat {
    const key = JSON.stringify([species.parts, species.links, species.projectors]);
    const bare = this.projected.get(key) ?? projectCoat(createBody(species));
    this.projected.set(key, bare);
    if (this.projected.size > KEPT_BODIES) this.projected.delete([...this.projected.keys()][0]);
    return layDabs({ ...bare, texels: bare.texels.slice() }, [...dabsOf(species), ...own]);
  }
}

/** The nearest texel: red, green, blue and alpha. */
export function texelOf(
  { origin, texelMetres, size, texels }: Coat,
  place: ArrayLike<number>,
): Uint8ClampedArray {
  const [i, j, k] = size.map((side, axis) =>
    Math.min(side - 1, Math.max(0, Math.floor((place[axis] - origin[axis]) / texelMetres))),
  );
  const at = ((k * size[1] + j) * size[0] + i) * 4;
  return texels.subarray(at, at + 4);
}
