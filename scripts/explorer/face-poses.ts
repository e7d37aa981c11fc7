// The poses of the face, as clips of one key.
import { quat, vec3n } from 'wgpu-matrix';
import type { Clip, Track } from '../../shared/animation/clip.ts';
import { SIDES } from '../../shared/animation/humanoid.ts';
import type { Skeleton } from '../../shared/animation/skeleton.ts';
import { FACE_POSES } from '../../shared/characters/actions.ts';
import type { Point, Shape } from './modelling/shapes.ts';
import { LIPS, lipBones, lipPoints, type MouthShape } from './mouth.ts';

function key(joint: string, property: Track['property'], value: ArrayLike<number>): Track {
  const values = Float32Array.from(value);
  return { joint, property, interpolation: 'linear', times: Float32Array.of(0), values };
}

export function createFacePoses(skull: Shape, skeleton: Skeleton): Clip[] {
  function shift(joint: string, offset: Point): Track {
    const { translation } = skeleton[skeleton.findIndex(({ name }) => name === joint)];
    return key(joint, 'translation', vec3n.add(translation, offset));
  }

  /** Lays each bone of the lips between its two points in the new shape. */
  function mouth(shape: MouthShape): Track[] {
    return LIPS.flatMap((lip) => {
      const ends = [lipPoints(skull, lip), lipPoints(skull, lip, shape)];
      return lipBones(lip).flatMap((bone, i) => {
        const [from, to] = ends.map((points) => vec3n.midpoint(points[i], points[i + 1]));
        const [was, is] = ends.map((points) => vec3n.subtract(points[i + 1], points[i]));
        return [
          shift(bone, vec3n.subtract(to, from)),
          key(bone, 'rotation', quat.rotationTo(vec3n.normalize(was), vec3n.normalize(is))),
          key(bone, 'scale', new Array<number>(3).fill(vec3n.length(is) / vec3n.length(was))),
        ];
      });
    });
  }

  const brows = (rise: number): Track[] =>
    SIDES.map((side) => shift(`${side}Brow`, [0, rise, -0.15 * rise]));
  // The eye flattens and sinks into the head, and its lash comes down to be the closed lid.
  const blink = SIDES.flatMap((side) => [
    shift(`${side}Eye`, [0, 0, -0.0075]),
    key(`${side}Eye`, 'scale', [1, 0.1, 1]),
    shift(`${side}Lash`, [0, -0.03, 0.001]),
    key(`${side}Lash`, 'scale', [1, 0.6, 1]),
  ]);

  const tracks: Record<(typeof FACE_POSES)[number], Track[]> = {
    'face.open': [
      ...mouth({
        width: 0.036,
        middleWidth: 0.02,
        corners: 0.008,
        upperLip: 0.012,
        lowerLip: -0.026,
        lift: 0.003,
      }),
      ...brows(0.005),
    ],
    'face.wide': mouth({
      width: 0.052,
      middleWidth: 0.027,
      corners: 0.016,
      upperLip: 0.009,
      lowerLip: -0.012,
      lift: 0.0025,
    }),
    'face.round': [
      ...mouth({
        width: 0.021,
        middleWidth: 0.012,
        corners: -0.002,
        upperLip: 0.014,
        lowerLip: -0.018,
        lift: 0.003,
      }),
      ...brows(0.008),
    ],
    'face.blink': blink,
  };
  return FACE_POSES.map((name) => ({ name, seconds: 0, tracks: tracks[name] }));
}
