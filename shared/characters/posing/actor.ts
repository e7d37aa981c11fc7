// All that one shown character keeps from frame to frame, and the order in which it is posed.
import { vec3 } from 'wgpu-matrix';
import { playClip } from '../../animation/play-clip.ts';
import { RADIANS_PER_DEGREE, cosDegrees, sinDegrees } from '../../maths/angles.ts';
import { lerp, turnBetween } from '../../maths/scalar.ts';
import { lengthOf, type Vector } from '../../maths/vector.ts';
import { GaitNumber, GestureNumber, type Animation } from '../step-animation.ts';
import type { Body } from './body.ts';
import { Face, type Speech } from './face.ts';
import { Feet, type FindGround } from './feet.ts';
import { Gaze } from './gaze.ts';
import { Layers } from './layers.ts';
import { Puppet } from './puppet.ts';
import { Glider } from './glider.ts';

const TILT_SECONDS = 0.15;
/** Swimmers and fliers tip about their chests. */
const TILT_HEIGHT = 1.2;
/** One who hangs from a wing tips by this share of their climb. */
const HANGING_TILT = 0.6;
/** A character with no lips nods as it speaks. */
const NOD_DEGREES = 7;

/** What an actor is told each time that it is posed. Angles are in degrees. */
export interface Cue {
  animation: Animation;
  heading: number;
  yaw: number;
  pitch: number;
  velocity: Vector;
  speech?: Speech;
  /** In seconds. Without it, there is no blinking. */
  clock?: number;
  /** Without it, as for a distant character, the feet are left to the clip. */
  findGround?: FindGround;
}

const normal = vec3.create();

export class Actor {
  readonly puppet: Puppet;
  readonly glider = new Glider();
  /** Since it was last posed. */
  seconds = Infinity;
  private readonly layers: Layers;
  private readonly face: Face;
  private readonly gaze: Gaze;
  private readonly feet: Feet | undefined;
  private tilt = 0;

  constructor(body: Body, seed: number) {
    const puppet = (this.puppet = new Puppet(body));
    this.layers = new Layers(puppet);
    this.face = new Face(seed);
    this.gaze = new Gaze(puppet);
    const idle = body.actions.get('idle');
    if (idle) playClip(puppet.pose, idle, 0);
    puppet.place(0);
    this.feet = body.model.humanoid && new Feet(puppet, body.model.humanoid);
  }

  pose(cue: Cue): void {
    const { puppet, layers, face, glider } = this;
    const { heading, findGround } = cue;
    const seconds = Math.min(this.seconds, 1);
    this.seconds = 0;
    layers.update(cue.animation, seconds);
    layers.pose();
    face.update(cue.speech, seconds, cue.clock);
    face.pose(puppet);

    const { idle, walk, run, land, swim, fly } = GaitNumber;
    const share = (...gaits: number[]): number =>
      gaits.reduce((sum, gait) => sum + layers.gaits.weightOf(gait), 0);
    const firmness = Math.min(1, share(idle, walk, run, land) * 1.001);
    const prone = share(swim, fly);
    const hanging = share(GaitNumber.glide);
    const tilt =
      (prone + HANGING_TILT * hanging) * climbOf(cue.velocity) +
      (this.feet ? 0 : firmness * this.slopeAhead(cue));
    this.tilt = lerp(this.tilt, tilt, seconds / (seconds + TILT_SECONDS));
    glider.update(hanging, heading, seconds);
    for (const part of [puppet, glider])
      part.place(heading, this.tilt, TILT_HEIGHT * (prone + hanging), glider.bank);

    // Emotes have their own ideas about the head.
    const attention = [0, GestureNumber.dig, GestureNumber.throw, GestureNumber.wave].reduce(
      (sum, gesture) => sum + layers.gestures.weightOf(gesture),
      0,
    );
    const nod = puppet.body.actions.has('face.open') ? 0 : face.openness * NOD_DEGREES;
    const pitch = (cue.pitch - this.tilt) * (1 - 0.7 * prone);
    this.gaze.aim(
      heading,
      turnBetween(heading, cue.yaw) * attention * (1 - 0.7 * prone),
      pitch * attention - nod,
    );
    if (findGround)
      this.feet?.plant({
        findGround,
        heading,
        firmness,
        isStriding: share(walk, run) > 0,
        seconds,
      });
    puppet.finish();
  }

  /** An animal has no feet that we know of, so its whole body lies along the slope. */
  private slopeAhead({ heading, findGround }: Cue): number {
    const { x, y, z } = this.puppet.figure.position;
    if (findGround?.(x, y, z, 1, normal) === undefined) return 0;
    return (
      Math.atan2(normal[2] * cosDegrees(heading) - normal[0] * sinDegrees(heading), normal[1]) /
      RADIANS_PER_DEGREE
    );
  }
}

function climbOf({ x, y, z }: Vector): number {
  return Math.atan2(y, lengthOf(x, 0, z) + 1) / RADIANS_PER_DEGREE;
}
