// Turns one vertex's joint weights into weights for at most three splines.
//
// A bone lies on the splines of both its ends. Its weight goes to the one whose other bones also hold
// the vertex, and failing that to the one whose pivot is nearer.
import { vec3 } from 'wgpu-matrix';
import { WEIGHTS_PER_VERTEX, type SkinnedMesh, type Spline } from '../model/model.ts';
import { boneLengths } from './spline-curve.ts';

const SPLINES_PER_VERTEX = 3;
/** How much nearness counts, beside the weight of a spline's other bones. */
const NEARNESS_WEIGHT = 0.03;

export interface Influence {
  spline: number;
  weight: number;
  /** As in a Sample: where among the spline's bones the artist's weights put the vertex. */
  bone: number;
}

/** One spline's claim on one of a vertex's joints. */
interface Claim {
  slot: number;
  spline: number;
  /** The joint's place among the spline's bones. */
  place: number;
  strength: number;
}

export class WeightSharer {
  private readonly splinesOf: number[][] = [];
  /** The length of each spline's shortest bone: how far from a pivot it has any say. */
  readonly reaches: number[];

  constructor(private readonly splines: readonly Spline[]) {
    splines.forEach(({ bones }, spline) =>
      bones.forEach((joint) => (this.splinesOf[joint] ??= []).push(spline)),
    );
    this.reaches = splines.map(({ points }) => Math.min(...boneLengths(points)));
  }

  /** The heaviest first. The weights sum to 1. */
  share(
    mesh: Pick<SkinnedMesh, 'joints' | 'weights'>,
    vertex: number,
    position: Float32Array,
  ): Influence[] {
    const claims = this.listClaims(mesh, vertex, position);
    let influences = settle(claims, mesh.weights);
    while (influences.length > SPLINES_PER_VERTEX) {
      const lightest = influences[influences.length - 1].spline;
      for (const claim of claims) if (claim.spline === lightest) claim.strength = 0;
      influences = settle(claims, mesh.weights);
    }
    const total = influences.reduce((sum, { weight }) => sum + weight, 0);
    for (const influence of influences) influence.weight /= total;
    return influences;
  }

  private listClaims(
    { joints, weights }: Pick<SkinnedMesh, 'joints' | 'weights'>,
    vertex: number,
    position: Float32Array,
  ): Claim[] {
    const claims: Claim[] = [];
    const first = vertex * WEIGHTS_PER_VERTEX;
    for (let slot = first; slot < first + WEIGHTS_PER_VERTEX; slot++) {
      if (weights[slot] === 0) continue;
      const from = claims.length;
      let total = 0;
      for (const spline of this.splinesOf[joints[slot]]) {
        const place = this.splines[spline].bones.indexOf(joints[slot]);
        const strength = this.nearness(spline, position);
        claims.push({ slot, spline, place, strength });
        total += strength;
      }
      for (let i = from; i < claims.length; i++) {
        const { bones } = this.splines[claims[i].spline];
        claims[i].strength *= NEARNESS_WEIGHT / total;
        for (let other = first; other < first + WEIGHTS_PER_VERTEX; other++)
          if (other !== slot && bones.includes(joints[other])) claims[i].strength += weights[other];
      }
    }
    return claims;
  }

  /** Falls with the sixth power of the distance, so that one spline hands over to the next quickly. */
  private nearness(spline: number, position: Float32Array): number {
    const { points } = this.splines[spline];
    let squared = vec3.distanceSq(position, points[1]);
    for (let i = 2; i < points.length - 1; i++)
      squared = Math.min(squared, vec3.distanceSq(position, points[i]));
    const ratio = 1e-6 + squared / (this.reaches[spline] * this.reaches[spline]);
    return 1 / (ratio * ratio * ratio);
  }
}

/** Divides each joint's weight among the claims on it. */
function settle(claims: readonly Claim[], weights: Float32Array): Influence[] {
  const influences: Influence[] = [];
  for (const { slot, spline, place, strength } of claims) {
    if (strength === 0) continue;
    let rivals = 0;
    for (const claim of claims) if (claim.slot === slot) rivals += claim.strength;
    const weight = (weights[slot] * strength) / rivals;
    let influence = influences.find((known) => known.spline === spline);
    if (!influence) influences.push((influence = { spline, weight: 0, bone: 0 }));
    influence.weight += weight;
    influence.bone += ((place - influence.bone) * weight) / influence.weight;
  }
  return influences.sort((a, b) => b.weight - a.weight);
}
