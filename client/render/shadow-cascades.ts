// The shadow maps of live play. What stands still in them is kept until the eye has moved, the sun has
// stepped or it has changed, and the wide ones are redrawn one to a frame.
import { addScaled, copyVector, distance, dot, type Vector } from '../../shared/maths/vector.ts';
import type { Scene } from '../../shared/view/scene.ts';
import { ShadowMaps, type Cascade, type Casters } from './shadow-maps.ts';

/** A cascade is redrawn once the eye has moved this share of its radius. */
const STALE_DRIFT = 0.06;

export class ShadowCascades extends ShadowMaps {
  private hadMovers = false;
  private frame = 0;

  /** Marks the cascades that are fine enough to show a change in blocks of this voxel size. */
  landChanged(voxelMetres: number): void {
    for (const cascade of this.cascades)
      cascade.landChanged ||= voxelMetres * this.maps.width * 4 >= cascade.radius;
  }

  /** A still frame has every stale cascade redrawn at once. */
  draw(encoder: GPUCommandEncoder, scene: Scene, casters: Casters, isStill: boolean): void {
    const eye = scene.camera.position;
    const due = this.chooseDue(scene, casters, isStill);
    for (const cascade of due) {
      this.turnToSun(cascade, scene.hour);
      this.centreOn(cascade, eye);
    }
    this.writeUniforms(eye);
    for (const cascade of due) {
      this.drawStanding(encoder, cascade, eye, casters);
      cascade.drawnAtFrame = this.frame;
    }
    if (due.includes(this.cascades[0]) || casters.hasMovers || this.hadMovers)
      this.drawMovers(encoder, casters);
    this.hadMovers = casters.hasMovers;
    this.frame++;
  }

  private chooseDue({ camera, hour }: Scene, { layers }: Casters, isStill: boolean): Cascade[] {
    if (this.frame === 0) return this.cascades;
    const stale = this.cascades.filter(
      (cascade, index) =>
        cascade.landChanged ||
        layers.at(index)?.isStale ||
        this.isBehindSun(cascade, hour) ||
        distance(cascade.centre, camera.position) > cascade.radius * STALE_DRIFT,
    );
    if (isStill) return stale;
    const [nearest] = this.cascades;
    const wider = stale.filter((cascade) => cascade !== nearest);
    const oldest = wider.sort((a, b) => a.drawnAtFrame - b.drawnAtFrame).at(0);
    return stale.filter((cascade) => cascade === nearest || cascade === oldest);
  }

  /** Moves by whole texels, of a kept layer too, so that the edges of shadows hold still. */
  private centreOn({ centre, radius, sun }: Cascade, eye: Vector): void {
    const texel = (2 * radius * this.settings.objectShadowCoarseness) / this.maps.width;
    copyVector(centre, eye);
    for (const axis of [sun.right, sun.down]) {
      const along = dot(eye, axis);
      addScaled(centre, centre, axis, Math.round(along / texel) * texel - along);
    }
  }
}
