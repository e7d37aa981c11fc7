// A voxel object as an asset holds it.
import type { Solid } from './solid.ts';

export const MAX_SWATCHES = 255;
export const MAX_FRAMES = 256;
export const MAX_OBJECT_BYTES = 32 << 20;

export const FINISHES = ['matte', 'glass', 'glow'] as const;

export interface Swatch {
  /** 0xRRGGBB, in sRGB. */
  colour: number;
  finish: (typeof FINISHES)[number];
  /** From 0 to 1: how clear glass is, or how brightly a glow shines. */
  amount: number;
}

export interface VoxelObject {
  name: string;
  /** The side of one voxel, before an instance is scaled. */
  voxelMetres: number;
  /** Whether its voxels are meant to be seen as cubes, and so are not smoothed. */
  isBlocky: boolean;
  /** A voxel's colour, less 1, is its place here. */
  palette: Swatch[];
  /** All of one size. More than one are played in a loop. The object stands on the middle of its grid's floor. */
  frames: Solid[];
  /** From its document, and not kept in its file. See shared/light/glow.ts. */
  glow?: number;
  glowColour?: string;
}

export function matte(colour: number): Swatch {
  return { colour, finish: 'matte', amount: 0 };
}
