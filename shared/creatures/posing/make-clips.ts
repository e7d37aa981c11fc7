// Makes a body's clips, in the format that characters' have, by sampling each action's motion.
import type { Clip, Track } from '../../animation/clip.ts';
import { ACTIONS, secondsOf } from '../actions.ts';
import type { Body } from '../body/body.ts';
import { findLegs } from './legs.ts';
import { MOTIONS, STANDING } from './motions.ts';
import { takeStance } from './take-stance.ts';

const INTERVALS = 32;
const PROPERTIES = ['translation', 'rotation', 'scale'] as const;

/** A joint that stays at rest has no track. */
export function makeClip(body: Body, action: number): Clip {
  const { name } = ACTIONS[action];
  const seconds = secondsOf(action, body.traits);
  const legs = findLegs(body);
  const phases = Array.from({ length: INTERVALS + 1 }, (_, key) => key / INTERVALS);
  const poses = phases.map((phase) =>
    takeStance(body, legs, { ...STANDING, ...MOTIONS[name](phase % 1, body.traits) }, phase),
  );
  const times = Float32Array.from(phases, (phase) => phase * seconds);
  const tracks = body.skeleton.flatMap((joint, index) =>
    PROPERTIES.flatMap((property): Track | [] => {
      const rest = joint[property];
      const values = Float32Array.from(poses.flatMap((pose) => [...pose[index][property]]));
      if (values.every((value, i) => Math.abs(value - rest[i % rest.length]) < 1e-5)) return [];
      return { joint: joint.name, property, interpolation: 'linear', times, values };
    }),
  );
  return { name, seconds, tracks };
}
