// The ways in which designers and testers can look into what is near the camera.
import type { StaticRule } from '../solids/sheets.ts';

export const INSPECTION_VIEWS = ['plain', 'xray', 'trimmed', 'overlaps', 'fighting'] as const;

export interface Inspection {
  view: (typeof INSPECTION_VIEWS)[number];
  /** How many of the nearest layers are left out. */
  peeled: number;
  hasWire: boolean;
  /** Trims figures, creatures and objects. A sculpt has rules of its own. */
  rule: StaticRule;
}

export function createInspection(): Inspection {
  return { view: 'plain', peeled: 0, hasWire: false, rule: 'positive' };
}
