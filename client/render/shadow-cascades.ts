// The shadow maps of live play. What stands still in them is kept until the eye has moved or it has
// changed, and the wide ones are redrawn one to a frame.
import { addScaled, copyVector, distance, dot, type Vector } from '../../shared/maths/vector.ts';
import { ShadowMaps, type Cascade, type Casters } from './shadow-maps.ts';
import { MAP_DOWN, MAP_RIGHT } from './sun-space.ts';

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
  draw(encoder: GPUCommandEncoder, eye: Vector, casters: Casters, isStill: boolean): void {
    const due = this.chooseDue(eye, casters, isStill);
    for (const cascade of due) this.centreOn(cascade, eye);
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

  private chooseDue(eye: Vector, { layers }: Casters, isStill: boolean): Cascade[] {
    if (this.frame === 0) return this.cascades;
    const stale = this.cascades.filter(
      ({ landChanged, centre, radius }, index) =>
        landChanged || layers.at(index)?.isStale || distance(centre, eye) > radius * STALE_DRIFT,
    );
    if (isStill) return stale;
    const [nearest] = this.cascades;
    const wider = stale.filter((cascade) => cascade !== nearest);
    const oldest = wider.sort((a, b) => a.drawnAtFrame - b.drawnAtFrame).at(0);
    return stale.filter((cascade) => cascade === nearest || cascade === oldest);
  }

  /** Moves by whole texels, of a kept layer too, so that the edges of shadows hold still. */
  private centreOn({ centre, radius }: Cascade, eye: Vector): void {
    const texel = (2 * radius * this.settings.objectShadowCoarseness) / this.maps.width;
    copyVector(centre, eye);
    for (const axis of [MAP_RIGHT, MAP_DOWN]) {
      const along = dot(eye, axis);
      addScaled(centre, centre, axis, Math.round(along / texel) * texel - along);
    }
  }
}
