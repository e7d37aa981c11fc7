import { describe, expect, it } from 'vitest';
import { MORNING_HOUR, USUAL_DAY, hourAt, SUN_PITCH, SUN_YAW } from '../../../shared/light/day.ts';
import { DAYLIGHT_COLOURS, daylightAt } from '../../../shared/light/daylight.ts';
import { keyLightAt, moonAt, sunAt } from '../../../shared/light/sun-path.ts';
import { setDirection } from '../../../shared/maths/angles.ts';
import { createVector, distance } from '../../../shared/maths/vector.ts';
import { parseRecipe } from '../../../shared/terrain/recipe/recipe.ts';
import { createScene } from '../../../shared/view/scene.ts';
import { FilmClock } from '../../../systems/film/film-clock.ts';
import { PLAIN } from '../../support/land.ts';

describe('the hour', () => {
  it('goes once round in the length of the day, of which the night is a fifth', () => {
    const hours = Array.from({ length: 20 * 60 }, (_, second) => hourAt(second));
    const isDark = (hour: number) => hour < 5 || hour > 19;
    expect(hours[0]).toBe(MORNING_HOUR);
    expect(hourAt(20 * 60 * 1000)).toBeCloseTo(MORNING_HOUR, 6);
    expect(hours.filter((hour, at) => at > 0 && hour <= hours[at - 1])).toHaveLength(1);
    expect(hours.filter(isDark).length / hours.length).toBeCloseTo(0.19, 2);
  });

  it.each([0, 3, 12.5, 21, 24])(
    'starts at %d if told to, and stays in a day of no length',
    (startHour) => {
      expect(hourAt(0, { ...USUAL_DAY, startHour })).toBeCloseTo(startHour % 24, 9);
      expect(hourAt(777, { minutes: 0, startHour })).toBe(startHour % 24);
    },
  );

  it('is refused in a recipe, by name, if it is out of range', () => {
    const withDay = (day: object) => parseRecipe({ ...PLAIN.recipe, day });
    expect(withDay({ minutes: 5 }).day).toEqual({ minutes: 5, startHour: MORNING_HOUR });
    expect(() => withDay({ startHour: 25 })).toThrow(/day.startHour: must be from 0 to 24/);
    expect(() => withDay({ minutes: -1 })).toThrow(/day.minutes/);
  });
});

describe('the light', () => {
  it('comes from where spawn points expect it in the morning, and from the moon at night', () => {
    const morning = setDirection(createVector(), SUN_YAW, SUN_PITCH);
    expect(distance(keyLightAt(MORNING_HOUR), morning)).toBeLessThan(1e-6);
    expect(distance(keyLightAt(0), moonAt(0))).toBeLessThan(1e-6);
    for (const hour of [6, 18]) expect(sunAt(hour).y).toBeCloseTo(0, 6);
  });

  it('rises in the east, stands in the south at noon, and sets in the west', () => {
    expect(sunAt(6).x).toBeGreaterThan(0.9);
    expect(sunAt(12).z).toBeGreaterThan(0.5);
    expect(sunAt(18).x).toBeLessThan(-0.9);
  });

  it('never jumps, and never leaves the shade black', () => {
    const lightAt = (hour: number) => {
      const daylight = daylightAt(hour);
      const { x, y, z } = daylight.toKey;
      const rays = [x, y, z].map((part) => part * daylight.key[0]);
      return [...DAYLIGHT_COLOURS.flatMap((name) => daylight[name]), ...rays];
    };
    for (let hour = 0; hour < 24; hour += 0.01) {
      const next = lightAt(hour + 0.01);
      const changes = lightAt(hour).map((value, at) => Math.abs(value - next[at]));
      expect(Math.max(...changes)).toBeLessThan(0.06);
      expect(daylightAt(hour).skyLight[2]).toBeGreaterThan(0.15);
    }
  });
});

it('a film’s light and wind run while its camera moves, and step or rest while it is still', () => {
  const [clock, scene] = [new FilmClock(), createScene()];
  const film = (from: number, turn: number) =>
    Array.from({ length: 25 }, (_, second) => {
      scene.camera.yaw += turn;
      clock.advance(scene, from + second, USUAL_DAY);
      return scene.hour;
    });
  expect([...new Set(film(100, 0))]).toEqual([100, 110, 120].map((at) => hourAt(at)));
  expect(scene.windSeconds).toBe(0);
  expect(new Set(film(125, 1)).size).toBe(25);
  expect([scene.hour, scene.windSeconds]).toEqual([hourAt(149), 25]);
});
