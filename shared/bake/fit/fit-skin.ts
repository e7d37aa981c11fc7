// Fits ordinary skinning, whose bones act on the rest pose, for other engines. Its joints move, turn and scale
// along their own axes but do not shear, since glTF cannot animate that. They are improved one at a time, as in
// Binh Huy Le and Zhigang Deng, "Smooth Skinning Decomposition with Rigid Bones".
import { EigenvalueDecomposition, type Matrix } from 'ml-matrix';
import { mat3d, mat4d, quatd, vec3d } from 'wgpu-matrix';
import type { Transform } from '../../animation/skeleton.ts';
import { matrixOf } from '../../gltf/node-tree.ts';
import { clamp } from '../../maths/scalar.ts';
import type { Surface } from '../../solids/surface.ts';
import type { OnProgress } from '../../voxels/import/conversion.ts';
import type { Influences } from '../bake.ts';
import { findBestRotation } from '../best-rotation.ts';
import { ballAround, type Ball } from '../error.ts';
import type { Partition } from '../parts/partition.ts';
import { applyBones } from '../play.ts';
import { correctWeights } from './correct-weights.ts';
import { sumMoments, sumPulls } from './normal-equations.ts';
import { fitInRounds, type Job } from './rounds.ts';

export type JointPose = Transform<number[], number[]>;

export interface Skin extends Influences {
  rest: Float32Array;
  /** Where each joint is at rest. */
  binds: JointPose[];
  /** By frame, and then by joint. */
  frames: JointPose[][];
}

const AXES = [0, 1, 2];
/** How often each joint is improved in each frame of a round. */
const SWEEPS = 4;
/** A joint keeps its size along an axis in which its points spread by less than about this share of the radius. */
const THIN_SHARE = 0.003;
const SCALES = { least: 1e-3, most: 1e3 };

/** The points' weighted centroid and principal axes, within the unit ball. */
function findBind(moments: Matrix, joint: number): JointPose {
  const own = (i: number, j: number): number => moments.get(joint * 4 + i, joint * 4 + j);
  const mass = own(3, 3) || 1;
  const translation = AXES.map((i) => own(i, 3) / mass);
  const spread = AXES.map((i) =>
    AXES.map((j) => own(i, j) / mass - translation[i] * translation[j]),
  );
  const axes = new EigenvalueDecomposition(spread, { assumeSymmetric: true }).eigenvectorMatrix;
  const [first, second] = [axes.getColumn(0), axes.getColumn(1)];
  const rotation = quatd.fromMat(mat3d.create(...first, ...second, ...vec3d.cross(first, second)));
  return { translation, rotation: [...rotation], scale: [1, 1, 1] };
}

/** Three rows of four, from the rest pose to the joint's pose. */
function rowsOf(bind: JointPose, pose: JointPose): Float64Array {
  const matrix = mat4d.multiply(matrixOf(pose), mat4d.inverse(matrixOf(bind)));
  return mat4d.transpose(matrix, matrix).subarray(0, 12);
}

/** The least-squares problem of one frame, within the unit ball. */
class FrameFit {
  private readonly rows: Float64Array[];

  constructor(
    private readonly moments: Matrix,
    private readonly pulls: Matrix,
    private readonly binds: readonly JointPose[],
    readonly poses: JointPose[],
  ) {
    this.rows = poses.map((pose, joint) => rowsOf(binds[joint], pose));
  }

  improve(joint: number): void {
    const own = (i: number, j: number): number => this.moments.get(joint * 4 + i, joint * 4 + j);
    const mass = own(3, 3);
    if (mass === 0) return;
    const left = this.findPullsLeft(joint);
    const centroid = AXES.map((i) => own(i, 3) / mass);
    const bind = this.binds[joint];
    const basis = mat3d.fromQuat(bind.rotation);
    // For each of the joint's axes: how far the points spread along it, and where they are pulled for that.
    const [spreads, products]: [number[], number[][]] = [[], []];
    for (const axis of AXES) {
      const along = (valueAt: (i: number) => number): number =>
        basis[axis * 4] * valueAt(0) +
        basis[axis * 4 + 1] * valueAt(1) +
        basis[axis * 4 + 2] * valueAt(2);
      spreads.push(along((i) => along((j) => own(i, j) - mass * centroid[i] * centroid[j])));
      products.push(AXES.map((j) => along((i) => left[i][j] - centroid[i] * left[3][j])));
    }
    const before = this.poses[joint];
    const scaled = products.map((row, axis) => row.map((value) => value * before.scale[axis]));
    const rotation = findBestRotation(scaled, before.rotation);
    const turned = mat3d.fromQuat(rotation);
    const stiffness = mass * THIN_SHARE ** 2;
    const scale = AXES.map((axis) => {
      const reached = vec3d.dot(turned.subarray(axis * 4), products[axis]);
      return clamp((reached + stiffness) / (spreads[axis] + stiffness), SCALES.least, SCALES.most);
    });
    const translation = left[3].map((sum) => sum / mass);
    this.poses[joint] = { translation, rotation, scale };
    this.rows[joint] = rowsOf(bind, this.poses[joint]);
  }

  /** What is left for the joint to explain, once the others have done their share. */
  private findPullsLeft(joint: number): number[][] {
    const { moments, rows } = this;
    const left = [0, 1, 2, 3].map((i) => this.pulls.getRow(joint * 4 + i));
    rows.forEach((theirs, other) => {
      if (other === joint || moments.get(joint * 4 + 3, other * 4 + 3) === 0) return;
      for (let i = 0; i < 4; i++)
        for (let j = 0; j < 4; j++)
          for (let axis = 0; axis < 3; axis++)
            left[i][axis] -= moments.get(joint * 4 + i, other * 4 + j) * theirs[axis * 4 + j];
    });
    return left;
  }
}

function toBones({ binds }: Skin, poses: readonly JointPose[]): Float32Array {
  return Float32Array.from(poses.flatMap((pose, joint) => [...rowsOf(binds[joint], pose)]));
}

/** Every frame in turn. */
export function* playSkin(skin: Skin): Generator<Float32Array> {
  for (const poses of skin.frames)
    yield applyBones({ ...skin, kind: 'affine' }, toBones(skin, poses), skin.rest);
}

/** The same motion, from a new bind. Scales are kept, though their axes have moved a little. */
function rebind(pose: JointPose, from: JointPose, to: JointPose): JointPose {
  const moved = mat4d.multiply(matrixOf(pose), mat4d.inverse(matrixOf(from)));
  const turn = quatd.multiply(pose.rotation, quatd.conjugate(from.rotation));
  return {
    translation: [...vec3d.transformMat4(to.translation, moved)],
    rotation: [...quatd.multiply(turn, to.rotation)],
    scale: pose.scale,
  };
}

function fitJoints(
  influences: Influences,
  rest: Float32Array,
  poses: readonly Float32Array[],
  last?: Skin,
): Skin {
  const unit = { centre: [0, 0, 0], radius: 1 };
  const moments = sumMoments(influences, rest, unit);
  const binds = Array.from({ length: influences.boneCount }, (_, joint) =>
    findBind(moments, joint),
  );
  const origin = new Float32Array(rest.length);
  let previous = binds;
  const frames = poses.map((pose, frame) => {
    const start = last?.frames[frame].map((joint, i) => rebind(joint, last.binds[i], binds[i]));
    const fit = new FrameFit(
      moments,
      sumPulls(influences, rest, unit, origin, pose),
      binds,
      start ?? [...previous],
    );
    for (let sweep = 0; sweep < SWEEPS; sweep++) binds.forEach((_, joint) => fit.improve(joint));
    return (previous = fit.poses);
  });
  return { ...influences, rest, binds, frames };
}

function toUnitBall(pose: Float32Array, { centre, radius }: Ball): Float32Array {
  return pose.map((value, at) => (value - centre[at % 3]) / radius);
}

function fitWithWeights({ surface, poses, influences, rounds, onProgress }: Job): Skin {
  const rest = surface.positions;
  let skin = fitJoints(influences, rest, poses);
  for (let round = 1; round <= rounds; round++) {
    onProgress(round / (rounds + 1));
    const moves = skin.frames.map((joints, frame) => ({
      bones: toBones(skin, joints),
      from: rest,
      to: poses[frame],
    }));
    skin = fitJoints(correctWeights(skin, surface, moves), rest, poses, skin);
  }
  return skin;
}

/** The surface's own positions are the rest pose. The poses may be those of several clips. */
export function fitSkin(
  surface: Surface,
  poses: readonly Float32Array[],
  parts: Partition,
  onProgress?: OnProgress,
): Skin {
  const ball = ballAround(surface.positions);
  const scaled = { ...surface, positions: toUnitBall(surface.positions, ball) };
  const skin = fitInRounds(
    scaled,
    poses.map((pose) => toUnitBall(pose, ball)),
    parts,
    fitWithWeights,
    onProgress,
  );
  const toSource = (joint: JointPose): JointPose => ({
    ...joint,
    translation: [...vec3d.addScaled(ball.centre, joint.translation, ball.radius)],
  });
  return {
    ...skin,
    rest: surface.positions,
    binds: skin.binds.map(toSource),
    frames: skin.frames.map((joints) => joints.map(toSource)),
  };
}
