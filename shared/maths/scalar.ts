// Functions of single numbers.

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

export function lerp(from: number, to: number, amount: number): number {
  return from + (to - from) * amount;
}

/** 0 at `from`, 1 at `to`, and level beyond both. */
export function ramp(value: number, from: number, to: number): number {
  return clamp((value - from) / (to - from), 0, 1);
}

/** The remainder that is never negative. */
export function wrap(value: number, period: number): number {
  return value - Math.floor(value / period) * period;
}

/** The turn in degrees, from -180 up to 180, that takes one heading to another. */
export function turnBetween(fromDegrees: number, toDegrees: number): number {
  return wrap(toDegrees - fromDegrees + 180, 360) - 180;
}

/** A ramp that starts and ends level. */
export function smoothRamp(value: number, from: number, to: number): number {
  const share = ramp(value, from, to);
  return share * share * (3 - 2 * share);
}
