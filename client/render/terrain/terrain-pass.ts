// Draws the land, lit and into shadow maps.
import shadowCode from '../../../shaders/terrain/shadow.wesl';
import surfaceCode from '../../../shaders/terrain/surface.wesl';
import { createVector, subtract, type Vector } from '../../../shared/maths/vector.ts';
import type { GridAddress } from '../../../shared/terrain/lattice.ts';
import {
  NORMAL_OFFSET,
  PARENT_NORMAL_OFFSET,
  PARENT_POSITION_OFFSET,
  POSITION_OFFSET,
  VERTEX_BYTES,
} from '../../../shared/terrain/mesh/vertex-format.ts';
import type { Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import type { BuildResult } from '../../../shared/terrain/streaming/box-builder.ts';
import {
  DEPTH_FORMAT,
  SCENE_FORMAT,
  createBindGroup,
  createBindGroupLayout,
  createShadowPipeline,
  createSolidPipeline,
  type SharedBindings,
} from '../gpu.ts';
import { mayBeInView } from '../projection.ts';
import { LevelUniforms } from './level-uniforms.ts';
import { createMaterialBuffer, createPaletteTexture } from './materials.ts';
import { Sector, sectorKey, type Drawing } from './sector.ts';

const VERTEX_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: VERTEX_BYTES,
  attributes: [
    { shaderLocation: 0, offset: POSITION_OFFSET, format: 'uint16x4' },
    { shaderLocation: 1, offset: PARENT_POSITION_OFFSET, format: 'uint16x4' },
    { shaderLocation: 2, offset: NORMAL_OFFSET, format: 'snorm8x4' },
    { shaderLocation: 3, offset: PARENT_NORMAL_OFFSET, format: 'snorm8x4' },
  ],
};

export class TerrainPass {
  readonly levels: LevelUniforms;
  private readonly sectors = new Map<string, Sector>();
  /** Finest first, which is roughly nearest first, so that hidden land fails the depth test early. */
  private drawOrder: Sector[] = [];
  private readonly group: GPUBindGroup;
  private readonly shadow: Drawing;
  private surface: Drawing;
  private readonly scratch = createVector();

  constructor(
    private readonly device: GPUDevice,
    recipe: Recipe,
    shared: SharedBindings,
  ) {
    this.levels = new LevelUniforms(device);
    const layout = createBindGroupLayout(device, 'terrain', [
      { buffer: {} },
      { buffer: {} },
      { texture: { viewDimension: '2d-array' } },
      { sampler: {} },
    ]);
    this.group = createBindGroup(device, 'terrain', layout, [
      { buffer: this.levels.buffer },
      { buffer: createMaterialBuffer(device, recipe) },
      createPaletteTexture(device, recipe).createView({ dimension: '2d-array' }),
      device.createSampler({ label: 'palette', magFilter: 'linear', minFilter: 'linear' }),
    ]);
    const buffers = [VERTEX_LAYOUT];
    this.shadow = {
      formats: { colorFormats: [], depthStencilFormat: DEPTH_FORMAT },
      pipeline: createShadowPipeline(device, {
        label: 'terrain shadow',
        code: shadowCode,
        layouts: [shared.shadowLayout, layout],
        buffers,
      }),
      groups: [shared.shadowGroup, this.group],
    };
    this.surface = {
      formats: { colorFormats: [SCENE_FORMAT], depthStencilFormat: DEPTH_FORMAT },
      pipeline: createSolidPipeline(device, {
        label: 'terrain',
        code: surfaceCode,
        layouts: [shared.frameLayout, layout],
        buffers,
      }),
      groups: [],
    };
  }

  get bytes(): number {
    return this.drawOrder.reduce((sum, sector) => sum + sector.bytes, 0);
  }

  update({ meshes, emptied }: BuildResult): void {
    const changed = new Map<string, Sector>();
    const sectorOf = (block: GridAddress): Sector => {
      const key = sectorKey(block);
      const sector = this.sectors.get(key) ?? new Sector(this.device, block.level);
      this.sectors.set(key, sector);
      changed.set(key, sector);
      return sector;
    };
    for (const block of emptied) sectorOf(block).remove(block);
    for (const mesh of meshes) sectorOf(mesh).set(mesh);
    for (const [key, sector] of changed) {
      if (sector.isEmpty) this.sectors.delete(key);
      else sector.refresh();
    }
    this.drawOrder = [...this.sectors.values()].sort((a, b) => a.level - b.level);
  }

  /** Returns the number of triangles drawn. */
  drawSurface(
    pass: GPURenderPassEncoder,
    frame: GPUBindGroup,
    matrix: Float32Array,
    eye: Vector,
  ): number {
    // Bundles hold their bind groups, so a new frame group needs a new drawing.
    if (this.surface.groups[0] !== frame)
      this.surface = { ...this.surface, groups: [frame, this.group] };
    return this.draw(pass, this.surface, matrix, eye);
  }

  drawShadow(pass: GPURenderPassEncoder, matrix: Float32Array, eye: Vector): void {
    this.draw(pass, this.shadow, matrix, eye);
  }

  private draw(
    pass: GPURenderPassEncoder,
    drawing: Drawing,
    matrix: Float32Array,
    eye: Vector,
  ): number {
    const bundles: GPURenderBundle[] = [];
    let triangles = 0;
    for (const sector of this.drawOrder) {
      if (!mayBeInView(matrix, subtract(this.scratch, sector.centre, eye), sector.half)) continue;
      bundles.push(sector.bundleFor(drawing));
      triangles += sector.triangles;
    }
    pass.executeBundles(bundles);
    return triangles;
  }
}
