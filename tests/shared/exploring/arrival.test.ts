import { describe, expect, it } from 'vitest';
import { findArrival } from '../../../shared/exploring/arrival.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import { FAR, PLAIN, editOf, landWith, probeOf } from '../../support/land.ts';

const ON_FOOT = { yaw: 90, isTaken: false, isFlying: false };
const near = (x: number, y: number, z: number) => ({
  x: expect.closeTo(x, 1) as number,
  y: expect.closeTo(y, 1) as number,
  z: expect.closeTo(z, 1) as number,
});

describe('a traveller arrives', () => {
  const plain = probeOf(PLAIN);

  it.each([0, 300, 3000, -40, -3000])('on the ground, for a place at height %d', (y) => {
    expect(findArrival(plain, { x: FAR, y, z: 7 }, ON_FOOT)).toEqual(near(FAR, 0, 7));
  });

  it('facing a friend, and beside them in the air only if flying', () => {
    const friend = createVector(0, 80, 0);
    const approach = { ...ON_FOOT, isTaken: true };
    expect(findArrival(plain, friend, approach)).toEqual(near(-2.5, 0, 0));
    expect(findArrival(plain, friend, { ...approach, isFlying: true })).toEqual(near(-2.5, 80, 0));
  });

  it('in the same small cave as a friend, and not on the land above it', () => {
    const cave = probeOf(PLAIN, [editOf(1, 'dig', { x: 0, y: -30, z: 0 }, 1.5)]);
    const arrival = findArrival(cave, { x: 0, y: -31.5, z: 0 }, { ...ON_FOOT, isTaken: true });
    expect(arrival).toEqual(near(0, -31.5, 0));
  });

  it('on top of what has been built over the place', () => {
    const hill = probeOf(PLAIN, [editOf(1, 'build', createVector(), 8)]);
    expect(findArrival(hill, createVector(), ON_FOOT)).toEqual(near(0, 8, 0));
  });

  it('in the open, and not in a sealed cave, when the land has risen over the place', () => {
    const cave = probeOf(PLAIN, [editOf(1, 'dig', { x: 0, y: -30, z: 0 }, 4)]);
    expect(findArrival(cave, { x: 0, y: -60, z: 0 }, ON_FOOT)).toEqual(near(0, 0, 0));
  });

  it('on the sea, and not on its bed', () => {
    const sea = probeOf(landWith({ density: 'y' }, 'sea', 25));
    for (const y of [25, 200])
      expect(findArrival(sea, { x: 0, y, z: 0 }, ON_FOOT)).toEqual(near(0, 25, 0));
  });
});
