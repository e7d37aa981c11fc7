// Cuts the picture at the horizon, so that the sky need not pay for the sea, nor the ground for the clouds.
// The cut depends on the scene alone, so a pixel takes the same pipeline whichever blocks are dirty.
import { clamp } from '../../../shared/maths/scalar.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import type { Area } from '../area.ts';
import type { Sights } from '../atmosphere/atmosphere-pass.ts';
import type { Projection } from '../projection.ts';

/** As in shaders/common/sky.wesl. */
const CLOUD_HEIGHT = 1900;

export interface Band extends Pick<Sights, 'hasSea' | 'hasClouds' | 'hasBrush'> {
  area: Area;
}

/** Leaves out a band with no rows. */
export function cutAtHorizon(
  { camera, brush }: Scene,
  { forward, up }: Projection,
  { width, height }: { width: number; height: number },
): Band[] {
  // The camera never rolls, so the horizon is a row. Sea and clouds there are both too far off to be seen.
  const place = up.y > 0 ? -forward.y / up.y : -forward.y * Infinity;
  const horizon = clamp(Math.round(((1 - place) * height) / 2), 0, height);
  const whole = { left: 0, top: 0, right: width, bottom: height };
  const hasBrush = brush.radius > 0;
  const isAboveClouds = camera.position.y > CLOUD_HEIGHT;
  return [
    { area: { ...whole, bottom: horizon }, hasSea: false, hasClouds: !isAboveClouds, hasBrush },
    { area: { ...whole, top: horizon }, hasSea: true, hasClouds: isAboveClouds, hasBrush },
  ].filter(({ area }) => area.top < area.bottom);
}
