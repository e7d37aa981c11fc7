import { describe, expect, it } from 'vitest';
import { vec3 } from 'wgpu-matrix';
import { degreesBetween } from '../../../shared/animation/degrees-between.ts';
import type { HumanoidRole } from '../../../shared/animation/humanoid.ts';
import { GAITS } from '../../../shared/characters/actions.ts';
import { Button } from '../../../shared/characters/move-input.ts';
import { createTube } from '../../../shared/characters/model/tube.ts';
import { Actor, type Cue } from '../../../shared/characters/posing/actor.ts';
import type { Body } from '../../../shared/characters/posing/body.ts';
import {
  FIRST_OWN_GESTURE,
  GestureNumber,
  createAnimation,
  gestureOfEmote,
  startGesture,
  stepAnimation,
} from '../../../shared/characters/step-animation.ts';
import {
  copyVector,
  createVector,
  normalise,
  setVector,
  toTuple,
} from '../../../shared/maths/vector.ts';
import { TICK_SECONDS } from '../../../shared/simulation/time.ts';
import { Probe } from '../../../shared/terrain/probe.ts';
import { groundFinder } from '../../../systems/characters/pose-characters.ts';
import { bodyOf, readExplorer } from '../../support/bodies.ts';
import { importRig } from '../../support/importing.ts';
import { PLAIN, landWith, probeOf } from '../../support/land.ts';
import { createHumanoidRig } from '../../support/rigs.ts';
import { Walker, type moveOf } from '../../support/walker.ts';

type Move = Parameters<typeof moveOf>[0];

const explorer = bodyOf(readExplorer());
const imported = bodyOf((await importRig(createHumanoidRig())).model);
const STILL = { forward: 0 };

/** Ground that rises 0.4 m for each metre east, which no recipe can describe. */
class Slope extends Probe {
  override densityAt(x: number, y: number) {
    return (y - 0.4 * x) / Math.hypot(1, 0.4);
  }

  override clearanceAt(x: number, y: number) {
    normalise(setVector(this.normal, -0.4, 1, 0));
    return this.densityAt(x, y);
  }
}
const SLOPE = new Slope(probeOf(PLAIN).terrain);

/** A character that is moved, animated and posed as the game does it, but twice a tick. */
class Performer {
  readonly animation = createAnimation();
  readonly actor: Actor;
  readonly walker: Walker;
  readonly gaits: string[] = [];
  cue: Partial<Cue> = {};
  private readonly findGround;

  constructor(
    readonly body: Body = explorer,
    probe = probeOf(PLAIN),
  ) {
    this.walker = new Walker(probe, createVector(0, 0.3, 0)).run(20, STILL);
    this.findGround = groundFinder(probe);
    this.actor = new Actor(body, 1);
  }

  run(ticks: number, move: Move = {}, afterFrame?: () => void) {
    const { actor, animation, walker, findGround } = this;
    const yaw = move.yaw ?? 90;
    for (let frame = 0; frame < ticks * 2; frame++) {
      if (frame % 2 === 0) walker.run(1, move);
      const [before, now] = walker.path.slice(-2);
      const velocity = createVector(now.vx, now.vy, now.vz);
      copyVector(
        actor.puppet.figure.position,
        frame % 2
          ? now
          : createVector((before.x + now.x) / 2, (before.y + now.y) / 2, (before.z + now.z) / 2),
      );
      stepAnimation(animation, now, yaw, TICK_SECONDS / 2);
      if (this.gaits.at(-1) !== GAITS[animation.gait].name)
        this.gaits.push(GAITS[animation.gait].name);
      actor.seconds += TICK_SECONDS / 2;
      actor.pose({ animation, heading: yaw, yaw, pitch: 0, velocity, findGround, ...this.cue });
      afterFrame?.();
    }
    return this;
  }

  /** In the world. */
  at(role: HumanoidRole) {
    const { puppet } = this.actor;
    return vec3.add(
      puppet.positionOf(vec3.create(), this.body.model.humanoid?.[role] ?? -1),
      toTuple(puppet.figure.position),
    );
  }

  /** Where a direction of the bind pose now points on a joint. */
  carry(role: HumanoidRole, direction: number[]) {
    return vec3.transformQuat(
      direction,
      this.actor.puppet.figure.bones.rotations[this.body.model.humanoid?.[role] ?? -1],
    );
  }
}

describe('the animation state', () => {
  it('follows what the character does', () => {
    const performer = new Performer()
      .run(5, STILL)
      .run(15)
      .run(15, { buttons: Button.run })
      .run(15, STILL);
    performer.run(1, { ...STILL, buttons: Button.jump }).run(45, STILL);
    performer
      .run(10, { ...STILL, buttons: Button.fly + Button.jump })
      .run(10, { buttons: Button.fly });
    expect(performer.gaits.join(' ')).toBe('idle walk run walk idle jump fall land idle hover fly');
    const swimmer = new Performer(explorer, probeOf(landWith({ density: 'y' }, 'sea', 3)))
      .run(40, STILL)
      .run(20);
    expect(swimmer.gaits).toEqual(['tread', 'swim']);
  });

  it('plays a gesture once, or an emote that loops until the character moves', () => {
    const performer = new Performer();
    const after = (gesture: number, ticks: number, move: Move) => {
      startGesture(performer.animation, gesture, 3);
      return performer.run(ticks, move).animation.gesture;
    };
    expect(after(GestureNumber.throw, 20, STILL)).toBe(0);
    expect(after(GestureNumber.dance, 150, STILL)).toBe(GestureNumber.dance);
    expect(performer.run(61).run(10, STILL).animation.gesture).toBe(0);
    expect([after(FIRST_OWN_GESTURE, 60, STILL), performer.run(2).animation.gesture]).toEqual([
      FIRST_OWN_GESTURE,
      0,
    ]);
    expect([
      after(gestureOfEmote(59, false), 100, STILL),
      after(gestureOfEmote(59, true), 100, STILL),
      performer.run(2).animation.gesture,
    ]).toEqual([0, 255, 0]);
  });
});

describe('a posed character', () => {
  it('cross-fades, so that no joint leaps when the clip changes', () => {
    const performer = new Performer().run(5, STILL);
    const roles = ['head', 'leftHand', 'rightHand', 'leftFoot'] as const;
    let last = roles.map((role) => performer.at(role));
    let fastest = 0;
    const watch = () => {
      const now = roles.map((role) => performer.at(role));
      fastest = Math.max(fastest, ...now.map((point, i) => vec3.distance(point, last[i])));
      last = now;
    };
    startGesture(performer.animation, GestureNumber.flex);
    performer.run(20, STILL, watch).run(10, { ...STILL, buttons: Button.fly }, watch);
    expect(fastest).toBeGreaterThan(0.02);
    expect(fastest).toBeLessThan(0.2);
  });

  it('digs with its arms while its legs walk on', () => {
    const [walking, digging] = [new Performer().run(10), new Performer().run(10)];
    startGesture(digging.animation, GestureNumber.dig);
    for (const performer of [walking, digging]) performer.run(5);
    expect(vec3.distance(walking.at('leftFoot'), digging.at('leftFoot'))).toBeLessThan(1e-4);
    expect(
      Math.max(
        ...(['leftHand', 'rightHand'] as const).map((hand) =>
          vec3.distance(walking.at(hand), digging.at(hand)),
        ),
      ),
    ).toBeGreaterThan(0.25);
  });

  it.each([
    ['explorer', explorer],
    ['imported', imported],
  ])('looks where its player does: %s', (_, body) => {
    const performer = new Performer(body);
    performer.cue = { heading: 50, pitch: 30 };
    expect(
      degreesBetween(performer.run(5, STILL).carry('head', [0, 0, 1]), [0.866, 0.5, 0]),
    ).toBeLessThan(8);
  });

  it('moves its lips while it speaks, and then stops', () => {
    const performer = new Performer().run(2, STILL);
    const [upper, lower] = ['upperLip', 'lowerLip'].map(
      (name) => explorer.model.splines.find((spline) => spline.name === name)?.bones[1] ?? -1,
    );
    const gapAt = (seconds: number, text = 'aaa mmm') => {
      performer.cue = { speech: { text, seconds } };
      const { puppet } = performer.run(6, STILL).actor;
      return vec3.distance(
        puppet.positionOf(vec3.create(), upper),
        puppet.positionOf(vec3.create(), lower),
      );
    };
    const shut = gapAt(20);
    expect(gapAt(0.1)).toBeGreaterThan(shut + 0.015);
    expect(gapAt(0.1, 'こんにちは')).toBeGreaterThan(shut + 0.005);
    expect(gapAt(0.45)).toBeCloseTo(shut, 3);
  });

  it('that is no humanoid plays its own clips by their names, and lies along a slope', () => {
    const clip = (name: string) => ({ name, seconds: 1, tracks: [] });
    const beast = bodyOf({
      ...createTube(),
      clips: [clip('Survey'), clip('Fox|Walk'), clip('gallop')],
    });
    expect(['idle', 'walk', 'run'].map((action) => beast.actions.get(action)?.name)).toEqual([
      'Survey',
      'Fox|Walk',
      'gallop',
    ]);
    const { bones } = new Performer(beast, SLOPE).run(30, STILL).actor.puppet.figure;
    expect(
      degreesBetween(vec3.transformQuat([0, 1, 0], bones.rotations[0]), [-0.4, 1, 0]),
    ).toBeLessThan(2);
  });
});

describe.each([
  ['the explorer', explorer],
  ['an imported humanoid', imported],
])('the feet of %s', (_, body) => {
  const restHeight = new Performer(body).run(5, STILL).at('leftToes')[1];
  const heightOver = ([x, y]: Float32Array) => y - 0.4 * x - restHeight;

  it('stand on a slope, each at its own height and lying along it', () => {
    const performer = new Performer(body, SLOPE).run(20, { ...STILL, yaw: 0 });
    for (const side of ['left', 'right'] as const) {
      expect(Math.abs(heightOver(performer.at(`${side}Toes`)))).toBeLessThan(0.03);
      expect(degreesBetween(performer.carry(`${side}Foot`, [0, 1, 0]), [-0.4, 1, 0])).toBeLessThan(
        6,
      );
    }
  });

  it.each([
    ['walking uphill', { yaw: 90 }],
    ['walking downhill', { yaw: 270 }],
    ['running across', { yaw: 0, buttons: Button.run }],
    ['walking backward', { yaw: 0, forward: -1 }],
  ])('do not slide or sink while %s', (_, move) => {
    const performer = new Performer(body, SLOPE).run(20, move);
    const path: Float32Array[] = [];
    performer.run(60, move, () => path.push(performer.at('leftToes')));
    // The frames in which a foot lands and lifts also move it.
    const slides = path.flatMap((point, i) => {
      const isDown = i > 1 && path.slice(i - 2, i + 2).every((near) => heightOver(near) < 0.025);
      return isDown ? Math.hypot(point[0] - path[i - 1][0], point[2] - path[i - 1][2]) : [];
    });
    expect(slides.length).toBeGreaterThan(3);
    // The body goes 8 cm or more in a frame.
    expect(Math.max(...slides)).toBeLessThan(0.01);
    expect(Math.min(...path.map(heightOver))).toBeGreaterThan(-0.04);
  });

  it('stay put as the body turns a little, and step round when it turns far', () => {
    const performer = new Performer(body).run(10, STILL);
    const planted = performer.at('leftToes');
    expect(
      vec3.distance(performer.run(10, { ...STILL, yaw: 105 }).at('leftToes'), planted),
    ).toBeLessThan(0.005);
    performer.run(30, { ...STILL, yaw: 270 });
    expect(
      vec3.distance(
        performer.at('leftToes'),
        new Performer(body).run(10, { ...STILL, yaw: 270 }).at('leftToes'),
      ),
    ).toBeLessThan(0.03);
  });
});
