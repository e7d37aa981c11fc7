import { describe, expect, it } from 'vitest';
import { parseWorldLink, placeQuery } from '../../../client/game/world-link.ts';
import { defaultLand } from '../../../server/default-land.ts';
import { setDirection } from '../../../shared/maths/angles.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import { Field } from '../../../shared/terrain/field/field.ts';
import { Landmarks } from '../../../shared/terrain/landmarks.ts';
import type { Land, Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import { findSighted } from '../../../shared/view/far-aim.ts';
import { paintTile } from '../../../shared/view/map/paint-tile.ts';
import { LandInks } from '../../../shared/view/map/poster-colours.ts';
import { DEEPEST_METRES, Relief } from '../../../shared/view/map/relief.ts';
import { TILE_PIXELS } from '../../../shared/view/map/tiles.ts';
import { FAR, PLAIN, createRandom, landWith, probeOf } from '../../support/land.ts';

const reliefOf = (land: Land) => new Relief(new Field(land), land.recipe.seaLevel);
const HILLS: Recipe['fields'] = {
  density: {
    op: 'subtract',
    of: ['y', { op: 'multiply', of: [{ op: 'noise', wavelength: 128 }, 40] }],
  },
};

describe('the map’s relief', () => {
  it('finds the surface of a recipe with no ground, near and far', () => {
    const land = landWith(HILLS);
    const [relief, probe, random] = [reliefOf(land), probeOf(land), createRandom(1)];
    for (let i = 0; i < 20; i++) {
      const [x, z] = [Math.round(random() * 400) - (i % 2) * FAR, Math.round(random() * 400)];
      expect(Math.abs(probe.densityAt(x, relief.heightAt(x, z), z))).toBeLessThan(0.3);
    }
  });

  it('has the top of what floats, and open sea where there is no land', () => {
    const slab = {
      op: 'subtract',
      of: [{ op: 'abs', of: { op: 'subtract', of: ['y', 700] } }, 20],
    };
    expect(reliefOf(landWith({ density: slab } as Recipe['fields'])).heightAt(5, 5)).toBeCloseTo(
      720,
      1,
    );
    expect(
      reliefOf(landWith({ density: { op: 'add', of: ['y', 3000] } }, 'void', 0)).heightAt(5, 5),
    ).toBe(-DEEPEST_METRES);
  });

  it('is never under the default land’s surface at its landmarks', () => {
    const land = defaultLand('alps');
    const [relief, probe] = [reliefOf(land), probeOf(land)];
    const landmarks = new Landmarks(land, probe.terrain.field).near(0, 0, 4000).slice(0, 12);
    expect(landmarks).toHaveLength(12);
    for (const { x, y, z, radius } of landmarks) {
      const top = y + radius + 20;
      const drop = probe.castRay({ x, y: top, z }, { x: 0, y: -1, z: 0 }, 2 * radius + 20);
      expect(relief.heightAt(x, z)).toBeGreaterThan(top - drop - 2);
    }
  });
});

it('a tile is blue just where the land is under the sea', () => {
  const land = landWith(HILLS, 'coast', 0);
  const relief = reliefOf(land);
  const pixels = paintTile(relief, new LandInks(land.recipe), 0, { level: 3, x: -1, z: 2 });
  const seen = new Set<boolean>();
  for (let row = 0; row < TILE_PIXELS; row += 6) {
    for (let column = 0; column < TILE_PIXELS; column += 6) {
      const { height } = relief.read(3, -60 + column / 2, 120 + row / 2);
      const [red, , blue] = pixels.subarray((row * TILE_PIXELS + column) * 4);
      if (Math.abs(height) < 6) continue;
      expect(blue > red + 70).toBe(height < 0);
      seen.add(height < 0);
    }
  }
  expect(seen.size).toBe(2);
});

it('a ping lands on far ground or on the sea, and not in the sky', () => {
  const aim = (land: Land, pitch: number) =>
    findSighted(probeOf(land), createVector(0, 100, 0), setDirection(createVector(), 90, pitch));
  expect(aim(PLAIN, -3)?.x).toBeCloseTo(1908.1, 0);
  expect(aim(landWith({ density: 'y' }, 'sea', 50), -45)?.x).toBeCloseTo(50);
  expect(aim(PLAIN, 3)).toBeUndefined();
});

describe('a link to a spot', () => {
  const read = (query: string) => parseWorldLink(new URL(`http://localhost/w/a?${query}`)).at;

  it('holds the place to a centimetre, the view, and whether to fly', () => {
    const pose = { x: FAR + 0.126, y: -3, z: 1e-9, yaw: 359.99, pitch: -12.34, flying: true };
    expect(read(placeQuery(pose))).toEqual({ ...pose, x: FAR + 0.13, z: 0, yaw: 0, pitch: -12.3 });
    expect(read('at=1,2&look=-90,0')).toMatchObject({ yaw: 270, flying: false });
  });

  it.each(['5', 'a,b', '0,91'])('says what is wrong with look=%s', (look) => {
    expect(() => read(`at=1,2&look=${look}`)).toThrow('"look" must be YAW,PITCH');
  });
});
