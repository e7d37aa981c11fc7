// What the built-in figures are written with.
import { byName, createTrack } from '../../shared/animation/keyed-clip.ts';
import { fromAngles } from '../../shared/animation/limits.ts';
import {
  FIGURE_FORMAT,
  FIGURE_VERSION,
  parseFigure,
  type FigureDocument,
} from '../../shared/figures/figure.ts';
import type { Ease, KeyedMotion } from '../../shared/library/keyed-motion.ts';

/** Whatever is left out takes its default. */
export function createFigure(fields: object): FigureDocument {
  return parseFigure({ format: FIGURE_FORMAT, version: FIGURE_VERSION, ...fields });
}

/** A loop through poses, each of which gives the angles of the joints that are not at rest. */
export function keyTurns(
  seconds: number,
  ease: Ease,
  poses: [time: number, angles: Partial<Record<string, number[]>>][],
): KeyedMotion {
  const joints = new Set(poses.flatMap(([, angles]) => Object.keys(angles)));
  const tracks = [...joints].map((joint) =>
    createTrack(
      { joint, property: 'rotation' },
      poses.map(([time, angles]) => ({
        time,
        ease,
        value: [...fromAngles(angles[joint] ?? [0, 0, 0])],
      })),
    ),
  );
  return { seconds, loops: true, tracks: byName(tracks) };
}
