// The shadow maps of a film. Each is drawn as if the eye were at its anchor, the nearest point of a coarse
// grid. So it is the same whichever frame first needed it, and serves until the camera nears another point.
import {
  addScaled,
  copyVector,
  createVector,
  dot,
  toTuple,
  type Vector,
} from '../../../shared/maths/vector.ts';
import { createMorphs, type Morph } from '../../../shared/terrain/streaming/morph.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import { ShadowMaps, type Cascade, type Casters } from '../shadow-maps.ts';
import type { LevelUniforms } from '../terrain/level-uniforms.ts';

/** The grid's spacing. It is a whole number of texels at every quality, so the edges of shadows hold still. */
const SPACING_RADII = 1 / 8;
/** How far a surface reads from its own place in a map: along its normal, then for softness, then to filter. */
const BLUR_TEXELS = 5;

function anchorOf(eye: Vector, { radius, sun }: Cascade): Vector {
  const spacing = radius * SPACING_RADII;
  const anchor = createVector();
  for (const axis of [sun.right, sun.down, sun.deeper])
    addScaled(anchor, anchor, axis, Math.round(dot(eye, axis) / spacing) * spacing);
  return anchor;
}

function morphsAround(anchor: Vector, morphs: readonly Morph[]): Morph[] {
  const settled = createMorphs(
    morphs.map(({ box }) => box),
    anchor,
  );
  return morphs.map((morph, index) => ({ ...morph, centre: settled[index].centre }));
}

export class AnchoredShadows extends ShadowMaps {
  /** By cascade, as text: what it was last drawn with. */
  private readonly drawnWith: { anchor: string; morphs: string }[] = [];

  /** How far beyond a mover's outline its shadow can be felt. */
  get blurMetres(): number {
    return (BLUR_TEXELS * 2 * this.cascades[0].radius) / this.maps.width;
  }

  landChanged(): void {
    for (const cascade of this.cascades) cascade.landChanged = true;
  }

  /** Redraws what stands in any cascade that is out of date. It submits that work, and overwrites `levels`. */
  refresh({ camera, morphs, hour }: Scene, levels: LevelUniforms, casters: Casters): void {
    const eye = camera.position;
    this.cascades.forEach((cascade, index) => {
      this.turnToSun(cascade, hour);
      const anchor = anchorOf(eye, cascade);
      const anchored = morphsAround(anchor, morphs);
      const layer = casters.layers.at(index);
      const before = this.drawnWith.at(index);
      const now = {
        anchor: [...toTuple(anchor), cascade.sun.hour].join(),
        morphs: JSON.stringify(anchored),
      };
      this.drawnWith[index] = now;
      const hasMoved = now.anchor !== before?.anchor;
      if (!hasMoved && now.morphs === before.morphs && !cascade.landChanged && !layer?.isStale)
        return;
      // A layer that scrolled would keep trees as they were thinned for earlier anchors.
      if (hasMoved) layer?.forget();
      copyVector(cascade.centre, anchor);
      this.writeUniforms(anchor);
      levels.write(anchored, anchor);
      const encoder = this.device.createCommandEncoder({ label: 'anchored shadows' });
      this.drawStanding(encoder, cascade, anchor, casters);
      this.device.queue.submit([encoder.finish()]);
    });
    this.writeUniforms(eye);
  }
}
