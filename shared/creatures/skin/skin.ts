// One creature's skin, kept up from pose to pose. It lives in the creature's own space, so no speed or
// teleport can tear it: only the joints' motion against each other is any work.
import { mat4, quat, vec3, type Mat4 } from 'wgpu-matrix';
import { blendPoses, createPose, resetPose, type Pose } from '../../animation/skeleton.ts';
import { placeBones, type Body } from '../body/body.ts';
import { carry } from './carry.ts';
import { meshOnGrid } from './grid-mesher.ts';
import { FACTS, Fact, Particles } from './particles.ts';
import { repel } from './repel.ts';
import { planSpacings } from './spacings.ts';
import { Surface } from './surface.ts';
import { triangulate, unfold } from './triangulate.ts';

/** A particle sleeps until it may be this many spacings off the surface. */
const WAKING_DRIFT = 0.04;
/** The same where particles do not slide. Drift is then the whole way from rest, and is reckoned generously. */
const RIGID_DRIFT = 0.09;
/** A change of pose is taken in steps, in each of which a joint turns about this many radians. */
const STEP_RADIANS = 0.4;
const MAX_STEPS = 6;
/** Spacings grow by this factor in each round of thinning out. */
const THINNING = 1.45;
const SETTLING_ROUNDS = 5;
/** With fewer particles than this a limb has so few that sliding would wear it away. */
const LEAST_SLIDING = 600;
/** So would a body whose parts cut through each other all over, by this share of its edges. */
const MOST_KNOTTED = 0.03;
/** Room for births, beside the settled count. It is also what stops a runaway. */
const ROOM = 1.6;
/** A skin with a web, a tangle or a withered part starts again, but no more often than this. */
const REPAIR_UPDATES = 20;
/** A real bridge is a ring of long edges, and is still there after more mending. */
const BRIDGE_WEBS = 2;
const MENDING_TRIES = 4;
const MAX_REGRIDS = 3;
const TANGLE_FOLDS = 5;
const WITHERED_SHARE = 0.4;

function countOwned({ owners, count }: Particles, { bones }: Body): Uint16Array {
  const counts = new Uint16Array(bones.length);
  for (let i = 0; i < count; i++) counts[owners[i]]++;
  return counts;
}

/** The share of the edges that join parts which do not blend. */
function measureKnots({ edges, owners }: Particles, { field: { linked, parts } }: Surface): number {
  let foreign = 0;
  for (let edge = 0; edge < edges.count; edge++)
    foreign += 1 - linked[owners[edges.from[edge]] * parts + owners[edges.to(edge)]];
  return foreign / edges.count;
}

/** From each part's own space to the rest pose, with the part's size taken in. */
function measureParts(body: Body): Mat4[] {
  return placeBones(body, createPose(body.skeleton)).map((matrix, part) => {
    const { frame, length, radius } = body.primitives[part];
    return mat4.scale(mat4.multiply(matrix, frame), [length + radius, radius, radius]);
  });
}

export class Skin {
  particles: Particles;
  /** As from `placeBones`, for the present pose. */
  bones: Mat4[];
  readonly surface: Surface;
  private lastBones: Mat4[];
  private readonly pose: Pose;
  /** What it can fall back on: a settled sample of the rest pose. */
  private readonly anchor: Particles;
  private readonly anchorCounts: Uint16Array;
  private readonly slides: boolean;
  private usualSpacing = 0;
  private sinceRepair = REPAIR_UPDATES;
  private regrids = 0;

  /** Aims for `target` particles, at rest. Starting from a skin with the same bones is much quicker than from the grid. */
  constructor(
    readonly body: Body,
    readonly target: number,
    source?: Skin,
  ) {
    this.pose = createPose(body.skeleton);
    this.bones = placeBones(body, this.pose);
    this.lastBones = placeBones(body, this.pose);
    this.surface = new Surface(body);
    this.surface.field.place(this.bones);
    if (source?.target === target && source.body === body) {
      this.anchor = source.anchor;
      this.surface.spacings = source.surface.spacings;
      this.usualSpacing = source.usualSpacing;
    } else this.anchor = this.settle(source?.refit(body));
    this.slides = target >= LEAST_SLIDING && measureKnots(this.anchor, this.surface) < MOST_KNOTTED;
    this.anchorCounts = countOwned(this.anchor, body);
    this.particles = this.anchor.clone();
  }

  update(pose: Pose): void {
    if (!this.slides) return this.followRigidly(pose);
    const { webs, isTangled } = this.follow(pose);
    if (++this.sinceRepair < REPAIR_UPDATES) return;
    const isWithered = this.sinceRepair % REPAIR_UPDATES === 0 && this.hasWithered();
    if (webs === 0 && !isTangled && !isWithered) return;
    this.sinceRepair = 0;
    this.returnToAnchor();
    for (let tries = 0; tries < MENDING_TRIES; tries++)
      if (this.follow(pose).webs < BRIDGE_WEBS) return;
    if (this.regrids >= MAX_REGRIDS) return;
    // The anchor itself joins what this pose has parted.
    this.regrids++;
    this.particles = this.settle();
  }

  /** Its anchor, stretched over a body whose parts have other places and sizes. */
  private refit(body: Body): Particles {
    const particles = this.anchor.clone();
    carry(particles, body, measureParts(this.body), measureParts(body));
    return particles;
  }

  private returnToAnchor(): void {
    if (this.particles.room < this.anchor.room) this.particles = new Particles(this.anchor.room);
    this.particles.copy(this.anchor);
    placeBones(this.body, resetPose(this.pose, this.body.skeleton), this.bones);
  }

  private carryToward(pose: Pose, amount: number): void {
    blendPoses(this.pose, pose, amount);
    [this.lastBones, this.bones] = [this.bones, placeBones(this.body, this.pose, this.lastBones)];
    this.surface.field.place(this.bones);
    carry(this.particles, this.body, this.lastBones, this.bones);
  }

  private follow(pose: Pose): { webs: number; isTangled: boolean } {
    let flaws = { webs: 0, folds: 0 };
    for (let left = this.countSteps(pose); left > 0; left--) {
      this.carryToward(pose, 1 / left);
      flaws = this.mend(this.particles);
    }
    return { webs: flaws.webs, isTangled: flaws.folds > TANGLE_FOLDS };
  }

  /** Whether the last part of a limb has lost most of its particles. */
  private hasWithered(): boolean {
    const counts = countOwned(this.particles, this.body);
    return this.body.bones.some(
      (_, part) =>
        this.body.bones.at(part + 1)?.above !== part &&
        this.anchorCounts[part] >= 8 &&
        counts[part] < this.anchorCounts[part] * WITHERED_SHARE,
    );
  }

  /** Each pose is reached afresh from the anchor, so nothing slides, and nothing is born or dies. */
  private followRigidly(pose: Pose): void {
    // `lastBones` stays at rest, and is where each carry starts from.
    this.particles.copy(this.anchor);
    this.surface.field.place(placeBones(this.body, pose, this.bones));
    carry(this.particles, this.body, this.lastBones, this.bones);
    this.wake(this.particles, RIGID_DRIFT);
    unfold(this.particles, this.surface);
  }

  private countSteps(pose: Pose): number {
    let most = 0;
    for (let joint = 1; joint < pose.length; joint++) {
      const [from, to] = [this.pose[joint], pose[joint]];
      const cosine = Math.min(1, Math.abs(quat.dot(from.rotation, to.rotation)));
      const slide = vec3.distance(from.translation, to.translation);
      most = Math.max(most, 2 * Math.acos(cosine), slide / this.body.primitives[joint].girth);
    }
    return Math.min(MAX_STEPS, Math.floor(most / STEP_RADIANS) + 1);
  }

  private wake(particles: Particles, drift: number): void {
    const { facts } = particles;
    for (let i = 0; i < particles.count; i++) {
      if (facts[i * FACTS + Fact.drift] > drift * facts[i * FACTS + Fact.spacing])
        this.surface.project(particles, i);
      else particles.awake[i] = 0;
    }
  }

  private mend(particles: Particles): { webs: number; folds: number } {
    repel(particles, this.surface.field, this.usualSpacing);
    this.wake(particles, WAKING_DRIFT);
    const webs = triangulate(particles, this.surface);
    return { webs, folds: unfold(particles, this.surface) };
  }

  /** Brings any closed mesh of the present pose to the target's density, and lets it settle. */
  private settle(start: Particles = meshOnGrid(this.surface.field, this.bones)): Particles {
    const { surface } = this;
    const plan = planSpacings(this.body, start, this.target);
    const particles = start.clone(Math.max(start.room, Math.ceil(plan.count * ROOM) + 16));
    const runRound = (scale: number): void => {
      surface.spacings = plan.spacings.map((spacing) => spacing * scale);
      this.usualSpacing = plan.usual * scale;
      for (let i = 0; i < particles.count; i++) surface.project(particles, i);
      triangulate(particles, surface);
      for (let i = 0; i < particles.count; i++) particles.facts[i * FACTS + Fact.strain] = Infinity;
      this.mend(particles);
    };
    // Short edges go first, or the mesh would be left with slivers that nothing can collapse.
    for (let scale = Math.sqrt(plan.count / start.count); scale < 1; scale *= THINNING)
      runRound(scale);
    for (let round = 0; round < SETTLING_ROUNDS; round++) runRound(1);
    for (let i = 0; i < particles.count; i++) particles.facts[i * FACTS + Fact.strain] = 0;
    return particles.clone(Math.ceil(Math.max(particles.count, plan.count) * ROOM) + 16);
  }
}
