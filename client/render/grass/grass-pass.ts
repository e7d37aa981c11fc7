// Draws the grass near the eye, in one call. See docs/light.md.
import code from '../../../shaders/grass/blades.wesl';
import { wrap } from '../../../shared/maths/scalar.ts';
import { createVector, subtract } from '../../../shared/maths/vector.ts';
import type { Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import { PATTERN_PERIOD_SECONDS } from '../frame-uniforms.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createFilledBuffer,
  createLitPipelines,
  createUniformBuffer,
  packRow,
  type Lighting,
} from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import type { Projection } from '../projection.ts';
import type { GrassSettings } from '../quality.ts';
import type { TerrainPass } from '../terrain/terrain-pass.ts';
import { GroundMap } from './ground-map.ts';
import { GRASS_BUFFERS, createPlotMesh, packPlots } from './plots.ts';

/** Relative to the eye: too far off to bend any blade. */
const NOBODY = createVector(0, 1000, 0);

export class GrassPass {
  private readonly data = new Float32Array(8);
  private readonly uniforms: GPUBuffer;
  private readonly map: GroundMap;
  private readonly corners: GPUBuffer;
  private readonly indices: GPUBuffer;
  private readonly plots: GrowingBuffer;
  private readonly layout: GPUBindGroupLayout;
  private readonly pipelineFor: (lavish: boolean) => GPURenderPipeline;
  private readonly scratch = createVector();
  private bound: { views: GPUTextureView[]; group: GPUBindGroup } | undefined;
  private plotCount = 0;

  constructor(
    private readonly device: GPUDevice,
    recipe: Recipe,
    frameLayout: GPUBindGroupLayout,
    terrain: TerrainPass,
    isUnsunned: boolean,
  ) {
    const label = 'grass';
    const { corners, indices } = createPlotMesh();
    this.uniforms = createUniformBuffer(device, label, this.data.byteLength);
    this.map = new GroundMap(device, recipe, frameLayout, terrain, this.uniforms);
    this.corners = createFilledBuffer(device, label, GPUBufferUsage.VERTEX, corners);
    this.indices = createFilledBuffer(device, label, GPUBufferUsage.INDEX, indices);
    this.plots = new GrowingBuffer(device, 'grass plots', GPUBufferUsage.VERTEX);
    this.layout = createBindGroupLayout(device, label, [
      { buffer: {} },
      { texture: {} },
      { texture: {} },
    ]);
    this.pipelineFor = createLitPipelines(device, {
      label,
      code,
      layouts: [frameLayout, this.layout],
      buffers: GRASS_BUFFERS,
      isTwoSided: true,
      isUnsunned,
    });
  }

  /** It must have the same number of groups of rules as the first. */
  useRecipe(recipe: Recipe): void {
    this.map.useRecipe(recipe);
  }

  /** Has the next frame look at the ground afresh. */
  forget(): void {
    this.map.isStale = true;
  }

  /** Call once the land's levels have been written, and before the pass that it is drawn in. */
  prepare(
    encoder: GPUCommandEncoder,
    { camera, morphs, windSeconds, wades, isStudio }: Scene,
    { group }: Lighting,
    { matrix }: Projection,
    settings: GrassSettings,
  ): void {
    const { map, data, scratch } = this;
    const eye = camera.position;
    this.plotCount = 0;
    if (isStudio) return;
    map.update(encoder, group, eye, settings);
    // A level that is still growing moves the ground.
    map.isStale = morphs.some(({ grown }) => grown < 1);
    if (!map.hasLand) return;
    packRow(data, 0, subtract(scratch, map.centre, eye), map.radius);
    const wader = wades ? subtract(scratch, wades, eye) : NOBODY;
    packRow(data, 4, wader, wrap(windSeconds, PATTERN_PERIOD_SECONDS));
    this.device.queue.writeBuffer(this.uniforms, 0, data);
    this.plotCount = packPlots(this.plots, settings, eye, matrix);
  }

  /** Returns the number of triangles drawn, with those of no size where nothing grows. */
  draw(pass: GPURenderPassEncoder, { group, lavish }: Lighting): number {
    if (this.plotCount === 0) return 0;
    const indexCount = this.indices.size / Uint16Array.BYTES_PER_ELEMENT;
    pass.setPipeline(this.pipelineFor(lavish));
    pass.setBindGroup(0, group);
    pass.setBindGroup(1, this.bindMap());
    pass.setVertexBuffer(0, this.corners);
    pass.setVertexBuffer(1, this.plots.buffer);
    pass.setIndexBuffer(this.indices, 'uint16');
    pass.drawIndexed(indexCount, this.plotCount);
    return (indexCount / 3) * this.plotCount;
  }

  private bindMap(): GPUBindGroup {
    const { views } = this.map;
    if (this.bound?.views !== views) {
      const resources = [{ buffer: this.uniforms }, views[0], views[1]];
      this.bound = { views, group: createBindGroup(this.device, 'grass', this.layout, resources) };
    }
    return this.bound.group;
  }
}
