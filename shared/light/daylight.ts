// The colours of the light and the air at each hour, blended from a few painted moments. All are linear.
import { lerp, ramp } from '../maths/scalar.ts';
import type { Vector } from '../maths/vector.ts';
import { HANDOVER_HOURS, hoursFromNoon, keyLightAt, moonAt, sunAt } from './sun-path.ts';

export type Rgb = readonly [number, number, number];

/** In the order of shaders/common/daylight.wesl, which says what each is. */
export const DAYLIGHT_COLOURS = [
  'key',
  'skyLight',
  'bounce',
  'tint',
  'zenith',
  'lowSky',
  'horizon',
  'sunHorizon',
  'glow',
  'disc',
  'haze',
  'cloudLit',
  'cloudShaded',
] as const;

export type DaylightColour = (typeof DAYLIGHT_COLOURS)[number];
type Colours = Readonly<Record<DaylightColour, Rgb>>;

export interface Daylight extends Colours {
  readonly toKey: Vector;
  readonly toSun: Vector;
  readonly toMoon: Vector;
  /** From 0 by day to 1. Dusk is whole by sunset, and night once the stars are out. */
  readonly dusk: number;
  readonly night: number;
}

const DAY: Colours = {
  key: [1.24, 1.079, 0.744],
  skyLight: [0.25, 0.3, 0.54],
  bounce: [0.33, 0.25, 0.29],
  tint: [1, 1, 1],
  zenith: [0.075, 0.25, 0.7],
  lowSky: [0.3, 0.58, 0.9],
  horizon: [0.86, 0.82, 0.76],
  sunHorizon: [0.86, 0.82, 0.76],
  glow: [1, 0.66, 0.32],
  disc: [1, 0.85, 0.55],
  haze: [0.24, 0.4, 0.74],
  cloudLit: [1.25, 1.16, 1.02],
  cloudShaded: [0.66, 0.7, 0.86],
};

/** A high sun strikes level ground more squarely, and would bleach it. */
const NOON: Colours = { ...DAY, key: [1.04, 0.95, 0.72] };

const GOLDEN: Colours = {
  key: [1.85, 1.15, 0.46],
  skyLight: [0.25, 0.26, 0.46],
  bounce: [0.32, 0.21, 0.22],
  tint: [0.9, 0.78, 0.74],
  zenith: [0.07, 0.19, 0.55],
  lowSky: [0.36, 0.48, 0.72],
  horizon: [0.88, 0.68, 0.6],
  sunHorizon: [1.1, 0.72, 0.34],
  glow: [1.3, 0.66, 0.18],
  disc: [1.2, 0.78, 0.3],
  haze: [0.28, 0.33, 0.58],
  cloudLit: [1.35, 0.98, 0.62],
  cloudShaded: [0.58, 0.5, 0.66],
};

const SUNSET: Colours = {
  key: [2, 0.8, 0.24],
  skyLight: [0.23, 0.19, 0.37],
  bounce: [0.25, 0.14, 0.17],
  tint: [0.66, 0.46, 0.52],
  zenith: [0.045, 0.095, 0.33],
  lowSky: [0.3, 0.26, 0.5],
  horizon: [0.66, 0.34, 0.42],
  sunHorizon: [1.15, 0.42, 0.05],
  glow: [1.2, 0.56, 0.02],
  disc: [1.2, 0.62, 0.1],
  haze: [0.25, 0.19, 0.38],
  cloudLit: [1.25, 0.47, 0.25],
  cloudShaded: [0.36, 0.21, 0.38],
};

const AFTERGLOW: Colours = {
  key: [0, 0, 0],
  skyLight: [0.22, 0.18, 0.36],
  bounce: [0.17, 0.1, 0.16],
  tint: [0.4, 0.29, 0.42],
  zenith: [0.025, 0.05, 0.21],
  lowSky: [0.14, 0.13, 0.36],
  horizon: [0.3, 0.18, 0.36],
  sunHorizon: [0.9, 0.28, 0.06],
  glow: [0.7, 0.22, 0.02],
  disc: [0.5, 0.13, 0.04],
  haze: [0.13, 0.11, 0.28],
  cloudLit: [0.75, 0.22, 0.26],
  cloudShaded: [0.17, 0.11, 0.27],
};

const BLUE_HOUR: Colours = {
  key: [0.09, 0.13, 0.25],
  skyLight: [0.09, 0.115, 0.29],
  bounce: [0.06, 0.06, 0.14],
  tint: [0.17, 0.19, 0.36],
  zenith: [0.009, 0.022, 0.105],
  lowSky: [0.035, 0.06, 0.22],
  horizon: [0.08, 0.095, 0.26],
  sunHorizon: [0.3, 0.14, 0.24],
  glow: [0.16, 0.05, 0.07],
  disc: [0, 0, 0],
  haze: [0.04, 0.06, 0.18],
  cloudLit: [0.17, 0.13, 0.29],
  cloudShaded: [0.055, 0.06, 0.17],
};

const NIGHT: Colours = {
  key: [0.115, 0.175, 0.33],
  skyLight: [0.045, 0.07, 0.185],
  bounce: [0.04, 0.05, 0.115],
  tint: [0.12, 0.16, 0.3],
  zenith: [0.003, 0.009, 0.045],
  lowSky: [0.009, 0.026, 0.1],
  horizon: [0.035, 0.07, 0.18],
  sunHorizon: [0.035, 0.07, 0.18],
  glow: [0, 0, 0],
  disc: [0, 0, 0],
  haze: [0.018, 0.04, 0.125],
  cloudLit: [0.085, 0.125, 0.25],
  cloudShaded: [0.025, 0.045, 0.12],
};

/** By hours from noon, either way, so a dawn is a dusk run backward. */
const MOMENTS: readonly (readonly [number, Colours])[] = [
  [0, NOON],
  [3, DAY],
  [4, DAY],
  [5.1, GOLDEN],
  [5.85, SUNSET],
  [HANDOVER_HOURS, AFTERGLOW],
  [6.75, BLUE_HOUR],
  [7.6, NIGHT],
  [Infinity, NIGHT],
];

export function daylightAt(hour: number): Daylight {
  const hours = hoursFromNoon(hour);
  const next = MOMENTS.findIndex(([at]) => at > hours);
  const [[start, from], [end, to]] = MOMENTS.slice(next - 1);
  const share = ramp(hours, start, end);
  const blend = (name: DaylightColour): number[] =>
    from[name].map((value, channel) => lerp(value, to[name][channel], share));
  const colours = Object.fromEntries(DAYLIGHT_COLOURS.map((name) => [name, blend(name)]));
  return {
    ...(colours as unknown as Colours),
    toKey: keyLightAt(hour),
    toSun: sunAt(hour),
    toMoon: moonAt(hour),
    dusk: ramp(hours, 4, 5.85),
    night: ramp(hours, 6.1, 7.2),
  };
}
