// What draws a film's frames, on a GPU or without one.
import type { BuildResult } from '../terrain/streaming/box-builder.ts';
import type { Scene } from '../view/scene.ts';

export interface Still {
  width: number;
  height: number;
  /** RGBA, top row first. */
  data: Uint8Array;
}

/**
 * A frame depends on its scene and the land alone, and never on which frames were drawn before it, so
 * frames can be shared among workers. While the camera, the light, the morphs, the land and the groups of
 * standing objects stay the same, what they draw is kept and only the movers are drawn again.
 */
export interface FrameRenderer {
  updateTerrain(result: BuildResult): void;
  /** The pixels are the caller's to keep. */
  draw(scene: Scene): Promise<Still>;
}

/** All that lights what stands, other than the lamps among it, as something that JSON can hold. */
export function describeLight({ hour, depthMetres, objects }: Scene): unknown {
  const lamps = objects.filter(({ shell }) => shell.glow);
  return [hour, depthMetres, lamps.map(({ shell, ...placed }) => [shell.glow, shell.size, placed])];
}
