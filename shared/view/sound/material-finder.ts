// Which material shows at a point of the land's surface: its paint, or else what the rules put there.
import { Noise, wrapEye } from '../../film/scanline/noise.ts';
import type { Vector } from '../../maths/vector.ts';
import type { EditedSampler } from '../../terrain/edited-sampler.ts';
import { VOXEL_METRES, POINT_GRID } from '../../terrain/lattice.ts';
import type { Probe } from '../../terrain/probe.ts';
import { packRule } from '../../terrain/recipe/pack-rule.ts';
import type { Recipe } from '../../terrain/recipe/recipe.ts';

const HALF_STRENGTH = 128;
/** Of the patterns that make the rules' heights ragged on the GPU, only the broad one matters here. */
const WANDER_METRES = 128;
const WANDER_SHARE = 0.8;

class MaterialFinder {
  private readonly sampler: EditedSampler;
  private readonly rules: number[][];
  private readonly wander = new Noise(WANDER_METRES);

  constructor(readonly probe: Probe) {
    const { recipe } = probe.terrain.land;
    this.sampler = probe.terrain.createSampler(POINT_GRID);
    this.rules = recipe.rules.map((rule) => packRule(rule, recipe));
  }

  materialAt(point: Vector): Recipe['materials'][number] {
    const { probe, sampler } = this;
    const { land, field } = probe.terrain;
    const [x, y, z] = [point.x, point.y, point.z].map((at) => Math.round(at / VOXEL_METRES));
    sampler.sample({ level: 0, x, y, z });
    const { uncut } = sampler;
    const { bytes, floats } = field.kernels;
    const isPainted = sampler.paint !== 0 && bytes[sampler.paint + 1] >= HALF_STRENGTH;
    const paint = isPainted ? land.recipe.materials.at(bytes[sampler.paint] - 1) : undefined;
    const depth = floats[sampler.density / 4] - floats[uncut / 4];
    return paint ?? land.recipe.materials[this.applyRules(point, depth)];
  }

  private applyRules(point: Vector, depth: number): number {
    this.probe.clearanceAt(point.x, point.y, point.z);
    const slope = this.probe.normal.y;
    const wander = this.wander.read(wrapEye(point)).value * WANDER_SHARE;
    const last = this.rules.findLast(([steepest, gentlest, low, high, shallow, deep, ragged]) => {
      const height = point.y + wander * ragged;
      const isAtHeight = height >= low && height <= high;
      return (
        slope >= steepest && slope <= gentlest && isAtHeight && depth >= shallow && depth <= deep
      );
    });
    return last?.at(-1) ?? 0;
  }
}

const finders = new WeakMap<object, MaterialFinder>();

export function materialAt(probe: Probe, point: Vector): Recipe['materials'][number] {
  const finder = finders.get(probe.terrain.field) ?? new MaterialFinder(probe);
  finders.set(probe.terrain.field, finder);
  return finder.materialAt(point);
}
