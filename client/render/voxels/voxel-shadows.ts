// Voxel objects' part in the shadow cascades: a kept layer of the standing ones in each, and the moving ones in the nearest.
import { EXACT_METRES } from '../../../shared/view/forest/thinning.ts';
import { sunSpaceAt } from '../../../shared/light/sun-space.ts';
import { dot, type Vector } from '../../../shared/maths/vector.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import { DEPTH_RADII, type ShadowMaps } from '../shadow-maps.ts';
import { InstanceBuffer, countInstances } from './instance-buffer.ts';
import { Placed } from './instance-group.ts';
import type { InstanceGroups } from './instance-groups.ts';
import type { ShadowCaster } from './shadow-caster.ts';
import { ShadowLayer } from './shadow-layer.ts';

/** A cascade with larger texels than this would lose a tree's shadow in its bias, and has no layer. */
const COARSEST_TEXEL_METRES = 2.5;
/** A cascade's centre is less than this many radii from the eye. */
const REACH_RADII = 1.1;

const placed = new Placed();

export class VoxelShadows {
  /** By cascade, from the nearest. The widest may have none. */
  layers: ShadowLayer[] = [];
  private readonly movers: InstanceBuffer;
  private cascades: ShadowMaps | undefined;

  constructor(
    private readonly device: GPUDevice,
    private readonly caster: ShadowCaster,
    private readonly groups: InstanceGroups,
  ) {
    this.movers = new InstanceBuffer(device, 'moving shadow casters');
  }

  get hasMovers(): boolean {
    return this.movers.count > 0;
  }

  invalidate(centre: Vector, half: Vector, detailMetres: number): void {
    for (const layer of this.layers) layer.invalidate(centre, half, detailMetres);
  }

  /** Call in each frame, before the cascades are drawn. */
  write(cascades: ShadowMaps, { camera, hour }: Scene): void {
    const eye = camera.position;
    const sun = sunSpaceAt(hour);
    if (cascades !== this.cascades) this.createLayers(cascades);
    const { movers } = this;
    const reach = cascades.settings.cascadeRadii[0] * REACH_RADII;
    movers.begin(countInstances(this.groups.moving));
    for (const group of this.groups.moving) {
      group.uses.forEach(({ resident }, index) => {
        if (!resident || !group.place(index, eye, placed)) return;
        const aside = Math.max(Math.abs(dot(placed, sun.right)), Math.abs(dot(placed, sun.down)));
        if (aside < reach + placed.groundRadius + placed.halfHeight) movers.add(placed, resident);
      });
    }
    movers.upload();
  }

  drawMovers(pass: GPURenderPassEncoder, matrix: GPUBuffer): void {
    this.caster.cast(pass, this.movers, matrix);
  }

  private createLayers(cascades: ShadowMaps): void {
    const { shadowMapSize, cascadeRadii, objectShadowCoarseness: coarseness } = cascades.settings;
    const size = shadowMapSize / coarseness;
    for (const layer of this.layers) layer.destroy();
    this.cascades = cascades;
    this.layers = cascadeRadii
      .filter((radius) => (2 * radius) / size <= COARSEST_TEXEL_METRES)
      .map(
        (radius) =>
          new ShadowLayer(this.device, this.caster, this.groups, {
            size,
            radius,
            coarseness,
            cascadeDepthMetres: DEPTH_RADII * radius,
            holdsThinned: radius > EXACT_METRES,
          }),
      );
  }
}
