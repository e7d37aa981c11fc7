// Checks a source's clips, and joins the vertices that stay together in all of them into points.
import { vec3 } from 'wgpu-matrix';
import { InputError } from '../errors.ts';
import { checkFinite } from '../gltf/accessors.ts';
import { cosDegrees } from '../maths/angles.ts';
import { gather, weldByPosition } from '../maths/points.ts';
import { computeNormals } from '../solids/normals.ts';
import { gapBetween, pointOf } from '../solids/surface.ts';
import type { BakeMesh, PaintedMesh, VertexClip } from './bake.ts';
import { ballAround } from './error.ts';

/** Vertices that ever part by more than this share of the radius are not one point, as with lips. */
const PARTING_SHARE = 1e-4;
/** The two sides of a seam are shaded as one, unless they meet at a sharper edge than this. */
const CREASE_COSINE = cosDegrees(55);

/** Clips of one mesh, whose poses are of its points. */
export interface Animation {
  name: string;
  mesh: BakeMesh;
  clips: VertexClip[];
}

/** Divides groups, which are known by their first members, wherever a member is unlike the earlier ones. */
function divideGroups(
  firsts: Uint32Array,
  areAlike: (a: number, b: number) => boolean,
): Uint32Array {
  const leadersByGroup = new Map<number, number[]>();
  return firsts.map((first, member) => {
    if (first === member) return member;
    const leaders = leadersByGroup.get(first) ?? [first];
    leadersByGroup.set(first, leaders);
    const leader = leaders.find((other) => areAlike(other, member));
    if (leader === undefined) leaders.push(member);
    return leader ?? member;
  });
}

function checkClip({ name, poses }: VertexClip): void {
  if (poses.length < 2)
    throw new InputError(`"${name}" has a single frame, and an animation needs at least two`);
  poses.forEach((pose, frame) => checkFinite(pose, `positions in frame ${frame}`));
  if (ballAround(poses[0]).radius === 0)
    throw new InputError(
      'its mesh has no size in the first frame: all its vertices are in one place',
    );
}

/** The poses that are given are of the vertices. */
export function weldAnimation(name: string, painted: PaintedMesh, clips: VertexClip[]): Animation {
  clips.forEach(checkClip);
  const poses = clips.flatMap((clip) => clip.poses);
  const [positions] = poses;
  const parting = ballAround(positions).radius * PARTING_SHARE;
  const firsts = divideGroups(weldByPosition({ positions }), (a, b) =>
    poses.every((pose) => gapBetween(pose, a, b) <= parting),
  );
  const normals = computeNormals({ positions, indices: painted.indices });
  const smoothedWith = divideGroups(
    firsts,
    (a, b) => vec3.dot(pointOf(normals, a), pointOf(normals, b)) > CREASE_COSINE,
  );

  const kept: number[] = [];
  const points = new Uint32Array(firsts.length);
  firsts.forEach((first, vertex) => {
    points[vertex] = first === vertex ? kept.push(vertex) - 1 : points[first];
  });
  const toPoints = (pose: Float32Array): Float32Array =>
    gather(new Float32Array(kept.length * 3), pose, kept);
  return {
    name,
    mesh: { ...painted, points, smoothedWith },
    clips: clips.map((clip) => ({ ...clip, poses: clip.poses.map(toPoints) })),
  };
}
