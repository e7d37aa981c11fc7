// The buttons of the Gamepad API's standard layout, by the names that hints give them.

/** In the order of their indices. */
// prettier-ignore
export const PAD_BUTTONS = [
  'A', 'B', 'X', 'Y', 'LB', 'RB', 'LT', 'RT', 'View', 'Start', 'L3', 'R3', '↑', '↓', '←', '→',
] as const;
export type PadButton = (typeof PAD_BUTTONS)[number];

/** Holding the left trigger gives a button a second meaning. */
export type PadControl = PadButton | `LT+${PadButton}`;
