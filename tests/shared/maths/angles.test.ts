import { describe, expect, it } from 'vitest';
import { cosDegrees, setDirection, sinDegrees } from '../../../shared/maths/angles.ts';
import { createVector, toTuple } from '../../../shared/maths/vector.ts';

describe('our own sine and cosine', () => {
  it('agree with the engine’s', () => {
    for (let degrees = -800; degrees <= 800; degrees += 0.7) {
      expect(Math.abs(sinDegrees(degrees) - Math.sin((degrees * Math.PI) / 180))).toBeLessThan(
        1e-9,
      );
      expect(Math.abs(cosDegrees(degrees) - Math.cos((degrees * Math.PI) / 180))).toBeLessThan(
        1e-9,
      );
    }
  });

  it.each([
    [0, 0, [0, 0, -1]],
    [90, 0, [1, 0, 0]],
    [180, 90, [0, 1, 0]],
  ])('point yaw %i and pitch %i the way a compass does', (yaw, pitch, expected) => {
    expect(toTuple(setDirection(createVector(), yaw, pitch))).toEqual(
      expected.map((value): unknown => expect.closeTo(value, 8)),
    );
  });
});
