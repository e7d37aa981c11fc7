// A scene's light, in the forms that the loops over pixels want.
import { DAYLIGHT_COLOURS, daylightAt, type DaylightColour } from '../../light/daylight.ts';
import { chooseLamps } from '../../light/lamps.ts';
import { clamp } from '../../maths/scalar.ts';
import type { Quality } from '../../terrain/streaming/clip-boxes.ts';
import type { Scene } from '../../view/scene.ts';
import { addColour, createColour, type Colour } from './colour.ts';
import { Point } from './point.ts';
import { SunView } from './sun-space.ts';

// As in shaders/common/lamps.wesl.
const FALLOFF = 26;
const WRAP = 0.2;

// As in shaders/common/openness.wesl.
const DAYLIGHT_METRES = 5;
const CAVE_METRES = 90;

export function opennessAt(depth: number): number {
  return 1 / (1 + (depth * depth) / (DAYLIGHT_METRES * DAYLIGHT_METRES));
}

const toLamp = new Point();

export class SceneLight {
  readonly colours: Readonly<Record<DaylightColour, Colour>>;
  readonly toKey: Point;
  readonly toSun: Point;
  readonly toMoon: Point;
  readonly dusk: number;
  readonly night: number;
  readonly sun: SunView;
  private readonly depthMetres: number;
  private readonly lamps: { position: Point; perReach: number; colour: Colour }[];

  constructor({ hour, depthMetres, camera, standingObjects, objects }: Scene, quality: Quality) {
    const daylight = daylightAt(hour);
    const colours = DAYLIGHT_COLOURS.map((name) => [name, createColour(...daylight[name])]);
    this.colours = Object.fromEntries(colours) as Record<DaylightColour, Colour>;
    this.toKey = Point.from(daylight.toKey);
    this.toSun = Point.from(daylight.toSun);
    this.toMoon = Point.from(daylight.toMoon);
    this.depthMetres = depthMetres;
    this.dusk = daylight.dusk;
    this.night = daylight.night;
    this.sun = new SunView(hour);
    const instances = [...standingObjects.flat(), ...objects];
    this.lamps = chooseLamps(instances, camera.position, quality).map((lamp) => ({
      position: Point.from(lamp.position),
      perReach: 1 / lamp.reachMetres ** 2,
      colour: createColour(...lamp.colour),
    }));
  }

  /** For what is taken to be under the same ground as the eye. */
  opennessAround(position: Point): number {
    const nearness = Math.max(0, 1 - position.dot(position) / (CAVE_METRES * CAVE_METRES));
    return opennessAt(Math.max(this.depthMetres - Math.max(position.y, 0), 0) * nearness);
  }

  addLamps(light: Colour, position: Point, normal: Point, openness: number): void {
    const noticed = 1 - 0.85 * this.colours.tint.g * openness;
    for (const lamp of this.lamps) {
      const squared = toLamp.setAlong(lamp.position, position, -1).dot(toLamp) + 0.01;
      const out = squared * lamp.perReach;
      if (out >= 1) continue;
      const facing = clamp(toLamp.dot(normal) / Math.sqrt(squared) + WRAP, 0, 1);
      addColour(light, lamp.colour, (noticed * facing * (1 - out) ** 2) / (1 + FALLOFF * out));
    }
  }
}
