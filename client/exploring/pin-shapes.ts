// The outline of each kind of pin, as an SVG path about 20 across. The map and the HUD draw the same ones.
import type { Pin } from './pins.ts';

export const circle = (radius: number): string =>
  `M${radius} 0A${radius} ${radius} 0 1 1 ${-radius} 0A${radius} ${radius} 0 1 1 ${radius} 0Z`;
export const PIN_SHAPES: Record<Pin['kind'], string> = {
  me: 'M0 -13L9.5 10L0 5L-9.5 10Z',
  friend: 'M0 -11L5 -4A6.4 6.4 0 1 1 -5 -4Z',
  home: 'M0 -11L11 -1H7.5V9H2.5V3H-2.5V9H-7.5V-1H-11Z',
  waypoint: 'M0 -10L8 0L0 10L-8 0Z',
  ping: circle(5),
  landmark: 'M0 -10L2.9 -3.6L9.8 -2.9L4.6 1.8L6.1 8.6L0 5.1L-6.1 8.6L-4.6 1.8L-9.8 -2.9L-2.9 -3.6Z',
  rumour: circle(7),
  spot: 'M-7 0H7M0 -7V7',
};
