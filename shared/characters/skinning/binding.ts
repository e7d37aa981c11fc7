// Binds a mesh to its splines. Each vertex ends up with at most four weighted samples, so that deforming it is
// the very same work as linear blending, and with its place on the spline whose style it wears.
import { vec3 } from 'wgpu-matrix';
import { lerp, ramp, smoothRamp, wrap } from '../../maths/scalar.ts';
import {
  WEIGHTS_PER_VERTEX,
  vertexCountOf,
  type SkinnedMesh,
  type Spline,
} from '../model/model.ts';
import { countSamples, longestOf } from './sample-counts.ts';
import { WeightSharer, type Influence } from './share-weights.ts';
import { DEFAULT_STIFFNESS, findCrossing, sampleSpline, type Sample } from './spline-curve.ts';

/** Where each field is among a vertex's STYLING_FLOATS. Vectors are in bind space. */
export const Styling = {
  /** From the spline out to the vertex. */
  offset: 0,
  tangent: 3,
  /** From 0 to 1 along the spline, and once around it. */
  along: 6,
  around: 7,
  /** How far `along` goes in the length of the offset. At most 1. */
  alongPerRadius: 8,
  /** Falls to 0 where another spline takes over, which hides the seam between two styles. */
  strength: 9,
  spline: 10,
} as const;
export const STYLING_FLOATS = 11;

/** Plain data, so that a worker can make it. */
export interface Binding {
  /** These three are by spline. */
  stiffness: number[];
  samples: Sample[][];
  firstSample: number[];
  sampleCount: number;
  /** WEIGHTS_PER_VERTEX a vertex: indices among all the samples, and their weights. */
  slots: Uint16Array;
  weights: Float32Array;
  styling: Float32Array;
}

/** What binding needs of a mesh. */
export interface Skin extends Pick<SkinnedMesh, 'positions' | 'joints' | 'weights'> {
  /** For each vertex, from 0 to 1: how much its weights have been painted, and so must be obeyed. */
  painted?: Float32Array;
}

/** Skin this many reaches out from a spline is no limb but a head, a trunk or a load, and goes by its weights. */
const LIMB_RADII = [0.45, 0.8] as const;
/** Skin this many reaches out that belongs to one bone alone, such as a face or a pack, wears no style. */
const UNSTYLED_RADII = [0.7, 1] as const;
const RIGID_WEIGHTS = [0.9, 1] as const;
/** A style has its full strength where its spline outweighs the next by this. */
const FULL_STYLE_LEAD = 0.6;
/** A sample with less weight than this is not worth reading. */
const LEAST_WEIGHT = 0.02;
/** How far snapping may move a vertex for each radian of flex, as a share of the longest spline. */
const SNAP_TOLERANCE = 0.003;

export function createBinding(
  skin: Skin,
  splines: readonly Spline[],
  stiffness = splines.map(() => DEFAULT_STIFFNESS),
  sampleCounts = countSamples(skin, splines),
): Binding {
  const count = vertexCountOf(skin);
  const binding: Binding = {
    stiffness,
    samples: [],
    firstSample: [],
    sampleCount: 0,
    slots: new Uint16Array(count * WEIGHTS_PER_VERTEX),
    weights: new Float32Array(count * WEIGHTS_PER_VERTEX),
    styling: new Float32Array(count * STYLING_FLOATS),
  };
  splines.forEach(({ points }, spline) => {
    const samples = sampleSpline(points, binding.stiffness[spline], sampleCounts[spline]);
    binding.samples.push(samples);
    binding.firstSample.push(binding.sampleCount);
    binding.sampleCount += samples.length;
  });
  const binder = new Binder(binding, skin, splines);
  for (let vertex = 0; vertex < count; vertex++) binder.bind(vertex);
  return binding;
}

const position = vec3.create();
const offset = vec3.create();
const tangent = vec3.create();
const front = vec3.create();
const side = vec3.create();
const FORWARD = vec3.create(0, 0, 1);
const UP = vec3.create(0, 1, 0);

function distanceAhead({ origin, tangent: along }: Sample): number {
  return vec3.dot(position, along) - vec3.dot(origin, along);
}

/** Leaves the tangent at a fractional sample in `tangent`, and the way from there to the vertex in `offset`. */
function measureFrom(samples: readonly Sample[], at: number): void {
  const from = samples[Math.floor(at)];
  const to = samples[Math.ceil(at)];
  vec3.normalize(vec3.lerp(from.tangent, to.tangent, at % 1, tangent), tangent);
  vec3.subtract(position, vec3.lerp(from.origin, to.origin, at % 1, offset), offset);
  vec3.addScaled(offset, tangent, -vec3.dot(offset, tangent), offset);
}

export class Binder {
  private readonly sharer: WeightSharer;
  /** By spline and sample. Samples that only follow one bone share a slot, so rigid skin reads one matrix. */
  private readonly slotOf: number[][];
  private readonly tolerance: number;

  constructor(
    private readonly binding: Binding,
    private readonly skin: Skin,
    private readonly splines: readonly Spline[],
  ) {
    this.sharer = new WeightSharer(splines);
    this.tolerance = longestOf(splines) * SNAP_TOLERANCE;
    const rigidSlots = new Map<number, number>();
    this.slotOf = splines.map(({ bones }, spline) =>
      binding.samples[spline].map((_, sample, { length }) => {
        const slot = binding.firstSample[spline] + sample;
        if (sample > 0 && sample < length - 1) return slot;
        const bone = bones[sample === 0 ? 0 : bones.length - 1];
        if (!rigidSlots.has(bone)) rigidSlots.set(bone, slot);
        return rigidSlots.get(bone) ?? slot;
      }),
    );
  }

  bind(vertex: number): void {
    const { binding, skin } = this;
    const { positions } = skin;
    vec3.set(positions[vertex * 3], positions[vertex * 3 + 1], positions[vertex * 3 + 2], position);
    const influences = this.sharer.share(skin, vertex, position);
    const shares = new Map<number, number>();
    influences.forEach((influence, rank) => {
      const { spline, weight } = influence;
      const nearest = findCrossing(binding.samples[spline], distanceAhead);
      measureFrom(binding.samples[spline], nearest);
      if (rank === 0) this.placeStyle(vertex, influences, nearest);
      const exact = this.obeyWeights(vertex, influence, nearest);
      // With three splines there are slots enough for only one to lie between two samples.
      const at =
        rank > 0 && influences.length > 2 ? Math.round(exact) : this.snap(influence, exact);
      const beyond = at % 1;
      for (const [sample, share] of [
        [Math.floor(at), 1 - beyond],
        [Math.ceil(at), beyond],
      ]) {
        const slot = this.slotOf[spline][sample];
        shares.set(slot, (shares.get(slot) ?? 0) + weight * share);
      }
    });

    const kept = [...shares].filter(([, share]) => share > LEAST_WEIGHT);
    const total = kept.reduce((sum, [, share]) => sum + share, 0);
    const first = vertex * WEIGHTS_PER_VERTEX;
    binding.weights.fill(0, first, first + WEIGHTS_PER_VERTEX);
    kept.forEach(([slot, share], i) => {
      binding.slots[first + i] = slot;
      binding.weights[first + i] = share / total;
    });
  }

  /** Moves to an end of the spline, or else onto a sample, where that would hardly move the vertex in any pose. */
  private snap({ spline, weight }: Influence, at: number): number {
    const samples = this.binding.samples[spline];
    const [before, after] = [samples[Math.floor(at)], samples[Math.ceil(at)]];
    const isClose = (a: Sample, b: Sample): boolean =>
      Math.max(b.bone - a.bone, b.turn - a.turn) * Math.sqrt(weight) * vec3.length(offset) <
      this.tolerance;
    if (isClose(samples[0], after)) return 0;
    if (isClose(before, samples[samples.length - 1])) return samples.length - 1;
    return isClose(before, after) ? Math.round(at) : at;
  }

  /** Slides the vertex along the spline, which unlike blending in a rigid bone can never shrink the skin. */
  private obeyWeights(vertex: number, { spline, bone }: Influence, nearest: number): number {
    const obedience = Math.max(
      this.splines[spline].followsWeights,
      this.skin.painted?.[vertex] ?? 0,
      ramp(vec3.length(offset) / this.sharer.reaches[spline], ...LIMB_RADII),
    );
    if (obedience === 0) return nearest;
    return lerp(
      nearest,
      findCrossing(this.binding.samples[spline], (sample) => bone - sample.bone),
      obedience,
    );
  }

  private rigidityOf(vertex: number, spline: number): number {
    const first = vertex * WEIGHTS_PER_VERTEX;
    const heaviest = Math.max(...this.skin.weights.subarray(first, first + WEIGHTS_PER_VERTEX));
    const reaches = vec3.length(offset) / this.sharer.reaches[spline];
    return smoothRamp(heaviest, ...RIGID_WEIGHTS) * smoothRamp(reaches, ...UNSTYLED_RADII);
  }

  private placeStyle(vertex: number, influences: readonly Influence[], nearest: number): void {
    const { styling } = this.binding;
    const [{ spline, weight }] = influences;
    const samples = this.binding.samples[spline];
    const from = samples[Math.floor(nearest)];
    const to = samples[Math.ceil(nearest)];
    const reference = Math.abs(samples[samples.length >> 1].tangent[2]) < 0.7 ? FORWARD : UP;
    vec3.cross(tangent, reference, side);
    vec3.cross(side, tangent, front);

    const at = vertex * STYLING_FLOATS;
    styling.set(offset, at + Styling.offset);
    styling.set(tangent, at + Styling.tangent);
    styling[at + Styling.along] = lerp(from.along, to.along, nearest % 1);
    styling[at + Styling.around] = wrap(
      Math.atan2(vec3.dot(offset, side), vec3.dot(offset, front)) / (2 * Math.PI),
      1,
    );
    styling[at + Styling.alongPerRadius] = Math.min(
      1,
      ((to.along - from.along) * vec3.length(offset)) /
        (vec3.distance(from.origin, to.origin) || 1),
    );
    const lead = smoothRamp(weight - (influences.at(1)?.weight ?? 0), 0, FULL_STYLE_LEAD);
    styling[at + Styling.strength] =
      samples.length > 1 ? lead * (1 - this.rigidityOf(vertex, spline)) : 0;
    styling[at + Styling.spline] = spline;
  }
}
