// What a style does to a limb's cross-section: Forstmann's radial envelope, from the textures, and his
// rectangular one, from the curves. shaders/characters/envelopes.wesl does the same.
import { clamp, lerp, wrap } from '../../maths/scalar.ts';
import { traceCurve } from './curve.ts';
import {
  CHANNELS,
  NEUTRAL_TEXEL,
  TEXEL_STEPS,
  TEXTURE_COLUMNS,
  TEXTURE_ROWS,
  type Channel,
  type Style,
} from './style.ts';

export const CURVE_STEPS = 64;

/** A style with its curves tabulated. */
export interface Envelopes {
  readonly style: Style;
  /** CURVE_STEPS + 1 entries, each with every channel's scale less 1. */
  readonly curves: Float32Array;
}

/** How strongly a style acts just now. */
export interface Effect {
  /** From 0 to 1. */
  bend: number;
  twist: number;
  /** The growth at the joint that gives back the volume which the rest of the style takes. */
  swell: number;
}

/** A point of the skin. */
export interface Place {
  along: number;
  around: number;
  /** In radians about the spline, from the inside of the bend. */
  angle: number;
}

/** 1 at the joint, and level at both ends. */
export function jointWindow(along: number): number {
  return (4 * along * (1 - along)) ** 2;
}

const tabulated = new WeakMap<Style, Envelopes>();

/** Styles are never changed in place, so each is tabulated once. */
export function envelopesOf(style: Style): Envelopes {
  const known = tabulated.get(style);
  if (known) return known;
  const traces = CHANNELS.map((channel) => traceCurve(style.curves[channel]));
  const curves = Float32Array.from(
    { length: (CURVE_STEPS + 1) * traces.length },
    (_, i) => traces[i % traces.length](Math.floor(i / traces.length) / CURVE_STEPS) - 1,
  );
  tabulated.set(style, { style, curves });
  return { style, curves };
}

/** Where a place falls in a channel's texture, from 0 to 1 down its rows. */
export function rowShareOf(channel: Channel, { around, angle }: Place): number {
  // A straight limb has no bend to measure from, so a twist's texture is fixed to the skin.
  return channel === 'radial' ? around : 1 - Math.acos(Math.cos(angle)) / Math.PI;
}

function readTexture({ textures }: Style, channel: Channel, place: Place): number {
  const texels = textures[channel];
  const column = clamp(place.along, 0, 1) * (TEXTURE_COLUMNS - 1);
  const left = Math.min(Math.floor(column), TEXTURE_COLUMNS - 2);
  const row = rowShareOf(channel, place) * (channel === 'radial' ? TEXTURE_ROWS : TEXTURE_ROWS - 1);
  const above = wrap(Math.floor(row), TEXTURE_ROWS) * TEXTURE_COLUMNS + left;
  const below = wrap(Math.floor(row) + 1, TEXTURE_ROWS) * TEXTURE_COLUMNS + left;
  const value = lerp(
    lerp(texels[above], texels[above + 1], column - left),
    lerp(texels[below], texels[below + 1], column - left),
    wrap(row, 1),
  );
  return (value - NEUTRAL_TEXEL) / TEXEL_STEPS;
}

function readCurve(curves: Float32Array, lane: number, along: number): number {
  const step = clamp(along, 0, 1) * CURVE_STEPS;
  const before = Math.min(Math.floor(step), CURVE_STEPS - 1);
  const at = before * CHANNELS.length + lane;
  return lerp(curves[at], curves[at + CHANNELS.length], step - before);
}

/** Sets where a point of the unit circle goes: toward the inside of the bend, and across it. */
export function reshape(
  out: number[],
  { style, curves }: Envelopes,
  effect: Effect,
  place: Place,
): number[] {
  const { bend, twist, swell } = effect;
  const { along } = place;
  const inward = Math.cos(place.angle);
  const across = Math.sin(place.angle);
  const frontal = Math.max(inward, 0) * bend;
  const lateral = Math.abs(across) * bend;

  const detail =
    frontal * readTexture(style, 'frontal', place) +
    lateral * readTexture(style, 'lateral', place) +
    twist * readTexture(style, 'radial', place);
  const radius =
    (1 + detail / Math.max(1, frontal + lateral + twist)) * (1 + swell * jointWindow(along));
  const wrung = twist * readCurve(curves, 2, along);
  const depth = 1 + (frontal * readCurve(curves, 0, along) + wrung) / Math.max(1, frontal + twist);
  const width = 1 + (bend * readCurve(curves, 1, along) + wrung) / Math.max(1, bend + twist);
  out[0] = inward * radius * depth + bend * style.push * jointWindow(along) ** 6;
  out[1] = across * radius * width;
  return out;
}
