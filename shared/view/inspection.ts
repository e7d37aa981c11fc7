// The ways in which designers and testers can look into what is near the camera.
import type { StaticRule } from '../solids/sheets.ts';

export interface Inspection {
  view: 'plain' | 'xray' | 'trimmed' | 'overlaps' | 'fighting';
  /** The one layer that an x-ray shows, counting from the eye, or 0 for all. */
  layer: number;
  hasWire: boolean;
  /** Trims figures, creatures and objects. A sculpt has rules of its own. */
  rule: StaticRule;
  /** Is told what each frame found, a little after it is drawn. */
  onFindings?: (findings: Findings) => void;
}

export interface Findings {
  /** The view that they are from. */
  readonly view: Inspection['view'];
  /** How many of the things in view are not closed, and so have no inside. */
  readonly openMeshes: number;
  /** The most fragments in one pixel. */
  readonly deepest: number;
  readonly overlapCubicMetres: number;
  /** The share of the fragments that ordinary depth peeling would keep: R_h. */
  readonly robustness: number;
  /** The share of the covered pixels in which two fragments have one depth: C_p. */
  readonly fightingShare: number;
}

/** Objects whose middles are farther than this are not inspected. */
export function inspectedMetres(isStudio: boolean): number {
  return isStudio ? Infinity : 30;
}

export function createInspection(): Inspection {
  return { view: 'plain', layer: 0, hasWire: false, rule: 'positive' };
}

/** Whether the inspected things are drawn in place of their usual selves, and not over them. */
export function replacesBodies({ view }: Inspection): boolean {
  return view === 'xray' || view === 'trimmed';
}
