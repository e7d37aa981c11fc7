// Turns the head, and a little of the chest, to look where the player does.
import { quat, vec3 } from 'wgpu-matrix';
import { RADIANS_PER_DEGREE, cosDegrees, sinDegrees } from '../../maths/angles.ts';
import { clamp } from '../../maths/scalar.ts';
import type { CharacterModel } from '../model/model.ts';
import type { Puppet } from './puppet.ts';

const MAX_YAW_DEGREES = 100;
const MAX_PITCH_DEGREES = 60;
/** How the turn and the nod are shared out, from the waist up. */
const SHARES = [
  { role: 'chest', yaw: 0.3, pitch: 0.15 },
  { role: 'neck', yaw: 0.25, pitch: 0.3 },
  { role: 'head', yaw: 0.45, pitch: 0.55 },
] as const;
/** An animal turns its head alone, and less far. */
const ANIMAL_SHARE = 0.55;

const UP = vec3.create(0, 1, 0);
const right = vec3.create();
const swivel = quat.create();
const nod = quat.create();

interface Link {
  joint: number;
  yaw: number;
  pitch: number;
}

function findLinks({ skeleton, humanoid }: CharacterModel): Link[] {
  if (humanoid)
    return SHARES.map(({ role, yaw, pitch }) => ({
      joint: humanoid[role] ?? humanoid.head,
      yaw,
      pitch,
    }));
  const joint = skeleton.findIndex(({ name }) => /head/i.test(name));
  return joint < 0 ? [] : [{ joint, yaw: ANIMAL_SHARE, pitch: ANIMAL_SHARE }];
}

export class Gaze {
  private readonly links: Link[];

  constructor(private readonly puppet: Puppet) {
    this.links = findLinks(puppet.body.model);
  }

  /** `yaw` is to the right of the body's heading. All are in degrees. */
  aim(heading: number, yaw: number, pitch: number): void {
    const turn = clamp(yaw, -MAX_YAW_DEGREES, MAX_YAW_DEGREES);
    const rise = clamp(pitch, -MAX_PITCH_DEGREES, MAX_PITCH_DEGREES);
    for (const link of this.links) {
      heading += turn * link.yaw;
      vec3.set(cosDegrees(heading), 0, sinDegrees(heading), right);
      quat.fromAxisAngle(UP, -turn * link.yaw * RADIANS_PER_DEGREE, swivel);
      quat.fromAxisAngle(right, rise * link.pitch * RADIANS_PER_DEGREE, nod);
      this.puppet.turn(link.joint, quat.multiply(nod, swivel, nod));
    }
  }
}
