// Species for tests, and checks on a skin's mesh.
import { Action, secondsOf, type ActionName } from '../../shared/creatures/actions.ts';
import { CoatCache } from '../../shared/creatures/coat/coat.ts';
import { Poser, rigOf } from '../../shared/creatures/posing/poser.ts';
import { VERTEX_WORDS } from '../../shared/creatures/skin/skin-mesh.ts';
import type { Skin } from '../../shared/creatures/skin/skin.ts';
import { Skins, type SkinBatch } from '../../shared/creatures/skin/skins.ts';
import { SPECIES_FORMAT, parseSpecies } from '../../shared/creatures/species.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { createVector } from '../../shared/maths/vector.ts';
import { Menagerie, type SkinService } from '../../shared/view/creatures/menagerie.ts';

export function speciesOf(parts: object, more: object = {}) {
  return parseSpecies({ format: SPECIES_FORMAT, version: 1, name: 'Test', parts, ...more });
}

export function ball(at: number[], radius: number, more: object = {}) {
  return { shape: 'ball', at, radii: [radius, radius], ...more };
}

export function segment(
  parent: string,
  at: number[],
  to: number[],
  radii: number[],
  more: object = {},
) {
  return { shape: 'segment', parent, at, to, radii, ...more };
}

export function meshOf({ particles: { count, vertices, edges } }: Pick<Skin, 'particles'>) {
  return {
    positions: Float32Array.from(
      { length: count * 3 },
      (_, i) => vertices[Math.floor(i / 3) * VERTEX_WORDS + (i % 3)],
    ),
    indices: Uint32Array.from(edges.from.subarray(0, edges.count)),
  };
}

/** Plays cycles of an action from wherever the skin is, and calls back after each frame. */
export function play(
  skin: Skin,
  poser: Poser,
  name: ActionName,
  frames: number,
  seconds: number,
  onFrame: (frame: number) => void = () => undefined,
) {
  const action = Action[name];
  const length = secondsOf(action, skin.body.traits);
  for (let frame = 0; frame < frames; frame++) {
    poser.update({ action, phase: ((frame * seconds) / length) % 1 }, seconds);
    skin.update(poser.pose);
    onFrame(frame);
  }
}

/** One whose skins are made on this thread. */
export function createMenagerie(run = (skins: Skins, batch: SkinBatch) => skins.run(batch)) {
  const [skins, coats] = [new Skins(), new CoatCache()];
  const service: SkinService = {
    skin: (batch) => Promise.resolve(run(skins, batch)),
    coat: (species, paint) => Promise.resolve(coats.paint(species, paint)),
  };
  return new Menagerie(service, (error) => {
    throw error;
  });
}

export function poserOf(skin: Skin) {
  return new Poser(rigOf(skin.body.species));
}

/** Casts parallel rays, a centimetre or so apart, and counts those that hit, and those whose first hit is a triangle's back. */
export function castAtSkin(skin: Skin, yaw: number, pitch: number, pixels = 128) {
  const { positions, indices } = meshOf(skin);
  const axes = [
    [yaw + 90, 0],
    [yaw, pitch + 90],
    [yaw, pitch],
  ].map(([turn, tilt]) => setDirection(createVector(), turn, tilt));
  const [us, vs, depths] = axes.map(({ x, y, z }) =>
    Float64Array.from(
      { length: positions.length / 3 },
      (_, i) => x * positions[3 * i] + y * positions[3 * i + 1] + z * positions[3 * i + 2],
    ),
  );
  for (const values of [us, vs]) {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    values.forEach((value, i) => (values[i] = ((value - low) / (high - low)) * (pixels - 1)));
  }
  const nearest = new Float64Array(pixels * pixels).fill(Infinity);
  const isInside = new Uint8Array(pixels * pixels);
  const side = (a: number, b: number, u: number, v: number) =>
    (us[b] - us[a]) * (v - vs[a]) - (vs[b] - vs[a]) * (u - us[a]);
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [indices[first], indices[first + 1], indices[first + 2]];
    const area = side(a, b, us[c], vs[c]);
    for (
      let v = Math.ceil(Math.min(vs[a], vs[b], vs[c]));
      v <= Math.max(vs[a], vs[b], vs[c]);
      v++
    ) {
      for (
        let u = Math.ceil(Math.min(us[a], us[b], us[c]));
        u <= Math.max(us[a], us[b], us[c]);
        u++
      ) {
        const ofA = side(b, c, u, v) / area;
        const ofB = side(c, a, u, v) / area;
        if (!(ofA > 0 && ofB > 0 && ofA + ofB < 1)) continue;
        const depth = ofA * depths[a] + ofB * depths[b] + (1 - ofA - ofB) * depths[c];
        if (depth >= nearest[v * pixels + u]) continue;
        nearest[v * pixels + u] = depth;
        isInside[v * pixels + u] = Number(area < 0);
      }
    }
  }
  return { hits: nearest.filter(Number.isFinite).length, inside: isInside.filter(Boolean).length };
}
