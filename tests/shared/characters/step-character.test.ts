import { describe, expect, it } from 'vitest';
import { defaultLand } from '../../../server/default-land.ts';
import { EYE_HEIGHT, Mode } from '../../../shared/characters/character.ts';
import { Button } from '../../../shared/characters/move-input.ts';
import { createVector, distance } from '../../../shared/maths/vector.ts';
import type { Edit } from '../../../shared/terrain/edits/edit.ts';
import { standingHeight } from '../../../shared/terrain/heights.ts';
import { FAR, PLAIN, createRandom, editOf, landWith, probeOf } from '../../support/land.ts';
import { Walker } from '../../support/walker.ts';

const STAND = { forward: 0 };

function onPlain(edits: Edit[] = [], x = 0) {
  const probe = probeOf(PLAIN, edits);
  return { probe, walker: new Walker(probe, createVector(x, 0, 0)).run(3, STAND) };
}

/** Ground that rises from x = 2 at an angle until it is `height` high, made of flattened planes. */
function rampOf(degrees: number, height: number) {
  const radians = (degrees * Math.PI) / 180;
  const normal = {
    x: Math.round(-Math.sin(radians) * 127),
    y: Math.round(Math.cos(radians) * 127),
    z: 0,
  };
  const edits: Edit[] = [];
  for (let along = 0; along < 40; along += 1) {
    const at = createVector(2 + along * Math.cos(radians), along * Math.sin(radians), 0);
    if (at.y < height + 3) edits.push({ ...editOf(edits.length + 1, 'flatten', at, 8), normal });
  }
  return edits;
}

describe('on foot', () => {
  it.each([0, FAR])('one walks at 5 m/s, runs at 9.5 and stops within a metre, %i m out', (x) => {
    const { walker } = onPlain([], x);
    const travelled = (ticks: number, move: object) =>
      -walker.character.x + walker.run(ticks, move).character.x;
    travelled(10, {});
    expect(travelled(30, {})).toBeCloseTo(5, 3);
    travelled(10, { buttons: Button.run });
    expect(travelled(30, { buttons: Button.run })).toBeCloseTo(9.5, 3);
    expect(travelled(30, STAND)).toBeLessThan(1);
    expect(
      walker.path.slice(3).every(({ mode, y }) => mode === Mode.grounded && Math.abs(y) < 0.01),
    ).toBe(true);
  });

  it('going diagonally is no faster, even with out-of-range input', () => {
    const { walker } = onPlain();
    const { vx, vz } = walker.run(30, { forward: -128 / 127, right: -128 / 127 }).character;
    expect(Math.hypot(vx, vz)).toBeCloseTo(5, 6);
  });

  it('a jump is about a metre and a half high, and cannot be repeated in the air', () => {
    const { walker } = onPlain();
    const heights = walker.run(20, { forward: 0, buttons: Button.jump }).path.map(({ y }) => y);
    expect(Math.max(...heights)).toBeGreaterThan(1.4);
    expect(Math.max(...heights)).toBeLessThan(1.8);
    expect(walker.run(10, STAND).character.mode).toBe(Mode.grounded);
  });

  it('a knee-high rock is stepped over without leaving the ground or slowing', () => {
    const { walker } = onPlain([editOf(1, 'build', createVector(4, -0.3, 0), 0.8)]);
    const { path, character } = walker.run(60);
    expect(Math.max(...path.map(({ y }) => y))).toBeGreaterThan(0.35);
    expect(path.slice(3).every(({ mode }) => mode === Mode.grounded)).toBe(true);
    expect(character.x).toBeGreaterThan(9.5);
  });

  it('a 45° slope is climbed, stood on, and run down without falling', () => {
    const edits = rampOf(45, 12);
    const walker = new Walker(probeOf(PLAIN, edits), createVector(3, 1.2, 0))
      .run(10, STAND)
      .run(45);
    const before = { ...walker.run(10, STAND).character };
    expect(before.y).toBeGreaterThan(7);
    expect(walker.run(60, STAND).character).toEqual(before);
    expect(
      walker
        .run(18, { yaw: 270, buttons: Button.run })
        .path.slice(10)
        .every(({ mode }) => mode === Mode.grounded),
    ).toBe(true);
  });

  it('a cliff cannot be climbed, even by jumping, and is slid along without sticking', () => {
    const wall = Array.from({ length: 60 }, (_, i) =>
      editOf(i + 1, 'build', createVector(10, 2, i - 10), 8),
    );
    const { walker } = onPlain(wall);
    expect(
      Math.max(...walker.run(150, { buttons: Button.jump | Button.run }).path.map(({ y }) => y)),
    ).toBeLessThan(2);
    expect(walker.run(30, STAND).run(90, { yaw: 135 }).character.z).toBeGreaterThan(8);
    expect(walker.character.x).toBeLessThan(2.5);
  });

  it('a tunnel dug with the default brush is walked through, down and up again', () => {
    const tunnel = Array.from({ length: 20 }, (_, i) =>
      editOf(i + 1, 'dig', createVector(2 + i * 1.9, 1 - 6 * Math.sin((i / 19) * Math.PI), 0), 2),
    );
    const { path, character } = onPlain(tunnel).walker.run(330);
    expect(Math.min(...path.map(({ y }) => y))).toBeLessThan(-6);
    expect(character.x).toBeGreaterThan(45);
    expect(character.y).toBeCloseTo(0, 1);
  });

  it('a gap that is too low stops one, who can then walk away', () => {
    const { walker } = onPlain([editOf(1, 'build', createVector(10, 9, 0), 8)]);
    const stopped = walker.run(120).character.x;
    expect(stopped).toBeLessThan(8);
    expect(Math.abs(walker.character.y)).toBeLessThan(0.1);
    expect(walker.run(30, { yaw: 270 }).character.x).toBeLessThan(stopped - 4);
  });

  it('the edge of an edit’s reach, where the density leaps, is no obstacle', () => {
    const probe = probeOf(PLAIN, [editOf(1, 'build', createVector(0, 30, 0), 3)]);
    for (let x = -6; x <= 6; x += 0.1) expect(probe.clearanceAt(x, 34.4, 0.2)).toBeGreaterThan(0.5);
    expect(new Walker(probe, createVector(0, 36, 0)).run(40, STAND).character.y).toBeCloseTo(33, 1);
  });

  it('the fastest fall does not pass through a thin floor', () => {
    const probe = probeOf(
      landWith({ density: { op: 'subtract', of: [{ op: 'abs', of: 'y' }, 0.3] } }),
    );
    expect(new Walker(probe, createVector(0, 500, 0)).run(400, STAND).character).toMatchObject({
      mode: Mode.grounded,
      y: expect.closeTo(0.3, 1) as number,
    });
  });
});

describe('in the water', () => {
  const sea = () =>
    new Walker(probeOf(landWith({ density: 'y' }, 'sea', 20)), createVector(0, 30, 0)).run(
      200,
      STAND,
    );

  it('one bobs up to float with the eyes clear, and stays still there', () => {
    const { character, path } = sea();
    expect(character.mode).toBe(Mode.swimming);
    expect(character.y + EYE_HEIGHT).toBeGreaterThan(20.3);
    expect(distance(character, path[180])).toBeLessThan(0.01);
  });

  it('one swims, dives and leaps out', () => {
    expect(sea().run(60, { pitch: -20 }).character).toMatchObject({
      vx: expect.closeTo(3.5) as number,
      y: expect.closeTo(18.85, 1) as number,
    });
    expect(sea().run(60, { pitch: -70 }).character.y).toBeLessThan(14);
    expect(sea().run(10, { buttons: Button.jump }).character.y).toBeGreaterThan(20);
  });
});

describe('in flight', () => {
  it('one goes where one looks at up to 50 m/s, hovers, and is stopped by the ground', () => {
    const { walker } = onPlain();
    const fast = Button.fly | Button.run;
    const { vx, vy } = walker.run(40, { pitch: 30, buttons: fast }).character;
    expect([vx, vy]).toEqual([expect.closeTo(43.3, 1), expect.closeTo(25, 1)]);
    const hovering = { ...walker.run(40, { forward: 0, buttons: Button.fly }).character };
    expect(walker.run(30, { forward: 0, buttons: Button.fly }).character).toEqual(hovering);
    expect(
      Math.min(...walker.run(90, { pitch: -80, buttons: fast }).path.map(({ y }) => y)),
    ).toBeGreaterThan(-0.01);
  });
});

describe('being built over', () => {
  it.each([1, 2, 4, 8])('with a brush of radius %i frees one within a tick', (radius) => {
    const { probe, walker } = onPlain();
    probe.terrain.addEdit(editOf(1, 'build', createVector(0.2, 1, 0), radius));
    const { x, y, z } = walker.run(1, STAND).character;
    expect(probe.clearanceAt(x, y + EYE_HEIGHT, z)).toBeGreaterThan(0.15);
    expect(walker.run(90, { yaw: 270 }).character.x).toBeLessThan(-10);
  });

  it('or starting deep in the rock, one comes up to the surface', () => {
    expect(
      new Walker(probeOf(PLAIN), createVector(0, -700, 0)).run(30, STAND).character,
    ).toMatchObject({ mode: Mode.grounded, y: expect.closeTo(0, 1) as number });
  });
});

describe('roaming the default land at random', () => {
  it.each(['a', 'b', 'c', 'd', 'e', 'f'])(
    'in seed %s, the head is never in rock, and one is never thrown or stuck',
    (seed) => {
      const random = createRandom(seed.charCodeAt(0));
      const probe = probeOf(defaultLand(seed));
      for (let trip = 0; trip < 12; trip++) {
        const [x, z] = [random() * 9000 + (trip % 2) * FAR, random() * 9000];
        const walker = new Walker(probe, createVector(x, standingHeight(probe, x, z), z)).run(
          5,
          STAND,
        );
        for (let leg = 0; leg < 25; leg++) {
          const buttons = Math.floor(random() * 4) | (leg % 8 === 3 ? Button.fly : 0);
          walker.run(40, { yaw: random() * 360, pitch: -random() * 40, buttons });
        }
        const path = walker.path.slice(5);
        expect(path.filter((at) => probe.densityAt(at.x, at.y + EYE_HEIGHT, at.z) <= 0)).toEqual(
          [],
        );
        expect(path.filter((at, i) => i > 0 && distance(at, path[i - 1]) > 3.2)).toEqual([]);
        const end = { ...walker.character };
        const escapes = [0, 90, 180, 270].map((yaw) =>
          distance(new Walker(probe, end).run(40, { yaw, buttons: Button.jump }).character, end),
        );
        expect(Math.max(...escapes)).toBeGreaterThan(1);
      }
    },
  );
});
