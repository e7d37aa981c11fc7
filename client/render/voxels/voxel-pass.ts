// Draws voxel objects: casts rays for their hits, smooths and lights those, and merges them into the
// scene by depth. No triangles are made but each instance's box.
import boxesCode from '../../../shaders/voxels/boxes.wesl';
import shadeCode from '../../../shaders/voxels/shade.wesl';
import shadowCode from '../../../shaders/voxels/shadow.wesl';
import smoothCode from '../../../shaders/voxels/smoothing.wesl';
import type { Scene } from '../../../shared/view/scene.ts';
import {
  DEPTH_FORMAT,
  READ_ENTRY,
  createBindGroup,
  createBindGroupLayout,
  createScreenPipeline,
  createSolidPipeline,
  createUniformBuffer,
  createVariants,
  describePipeline,
  drawScreen,
  ALL_STAGES,
  type Lighting,
  type SharedBindings,
} from '../gpu.ts';
import type { Projection } from '../projection.ts';
import type { Targets } from '../targets.ts';
import {
  BOX_CORNERS,
  BOX_PRIMITIVE,
  HIT_FORMAT,
  HitTargets,
  createHitPipeline,
} from './hit-targets.ts';
import { InstanceList } from './instance-list.ts';
import { layOutPlanes } from './planes.ts';
import { ShellPool, type Budget } from './shell-pool.ts';
import { SweepPass } from './sweep-pass.ts';

const VIEW_FLOATS = 24;

export interface VoxelSettings extends Budget {
  /** Levels are chosen so that a voxel is from half of this many pixels wide to all of it. 0 is always the finest. */
  pixelsPerVoxel: number;
  /** Whether upright instances are swept. Tilted ones always get a ray for each pixel. */
  sweeps: boolean;
}

export class VoxelPass {
  hits: HitTargets | undefined;
  private readonly pool: ShellPool;
  private readonly instances: InstanceList;
  private readonly sweep: SweepPass;
  private readonly view: GPUBuffer;
  private readonly objectsLayout: GPUBindGroupLayout;
  private readonly viewLayout: GPUBindGroupLayout;
  private readonly hitsLayout: GPUBindGroupLayout;
  private readonly boxes: GPURenderPipeline;
  private readonly shadow: GPURenderPipeline;
  private readonly smooth: GPURenderPipeline;
  private readonly shadeFor: (lavish: boolean) => GPURenderPipeline;
  private lineCount = 0;

  constructor(
    private readonly device: GPUDevice,
    private readonly shared: SharedBindings,
    private readonly settings: VoxelSettings,
  ) {
    this.pool = new ShellPool(device, settings);
    this.instances = new InstanceList(device, this.pool);
    this.view = createUniformBuffer(device, 'voxel view', VIEW_FLOATS * 4);
    this.objectsLayout = createBindGroupLayout(
      device,
      'voxel objects',
      [READ_ENTRY, READ_ENTRY, READ_ENTRY],
      ALL_STAGES,
    );
    this.viewLayout = createBindGroupLayout(
      device,
      'voxel view',
      [{ buffer: {} }, { texture: { sampleType: 'depth' } }],
      ALL_STAGES,
    );
    this.hitsLayout = createBindGroupLayout(device, 'voxel hits', [
      { texture: { sampleType: 'uint' } },
    ]);
    const layouts = [shared.frameLayout, this.objectsLayout, this.viewLayout];
    const finishing = [...layouts, this.hitsLayout];
    this.sweep = new SweepPass(device, layouts);
    this.boxes = createHitPipeline(
      device,
      { label: 'voxel boxes', code: boxesCode, layouts },
      'boxes',
    );
    this.smooth = createScreenPipeline(
      device,
      { label: 'voxel smoothing', code: smoothCode, layouts: finishing },
      HIT_FORMAT,
    );
    this.shadeFor = createVariants((lavish) =>
      createSolidPipeline(device, {
        label: 'voxel shading',
        code: shadeCode,
        layouts: finishing,
        constants: { LAVISH: Number(lavish) },
      }),
    );
    const shadow = describePipeline(device, {
      label: 'voxel shadows',
      code: shadowCode,
      layouts: [shared.shadowLayout, this.objectsLayout],
    });
    this.shadow = device.createRenderPipeline({
      ...shadow,
      fragment: { module: shadow.vertex.module, targets: [] },
      primitive: BOX_PRIMITIVE,
      depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'less' },
    });
  }

  /** Call first in each frame. Returns whether any shape became finer, and so casts another shadow. */
  write({ camera, objects }: Scene, projection: Projection, targets: Targets): boolean {
    const { instances, settings } = this;
    const { width, height } = targets;
    const voxelAngle = (2 * projection.halfHeight * settings.pixelsPerVoxel) / height;
    const hasArrivals = instances.write(objects, {
      eye: camera.position,
      matrix: projection.matrix,
      voxelAngle,
      sweeps: settings.sweeps,
    });
    const { lines, uniforms } = layOutPlanes(width, height, camera.pitch, projection.halfHeight);
    this.lineCount = instances.swept.length > 0 ? lines.length : 0;
    if (this.lineCount > 0) this.sweep.write(lines, instances.swept, projection, targets);
    this.device.queue.writeBuffer(
      this.view,
      0,
      Float32Array.of(width, height, voxelAngle, this.lineCount, ...uniforms),
    );
    return hasArrivals;
  }

  drawShadow(pass: GPURenderPassEncoder): void {
    pass.setPipeline(this.shadow);
    pass.setBindGroup(0, this.shared.shadowGroup);
    pass.setBindGroup(1, this.bindObjects());
    pass.draw(BOX_CORNERS, this.instances.count);
  }

  /** The land and the characters must be in `targets` already. */
  draw(encoder: GPUCommandEncoder, { group, lavish }: Lighting, targets: Targets): void {
    if (this.instances.swept.length + this.instances.boxed === 0) return;
    const hits = this.hitsFor(targets);
    const groups = [group, this.bindObjects(), this.bindView(targets.depth)];
    this.cast(encoder, groups, hits);
    // From here on the scene's depth is written, so something else must stand in its slot.
    groups[2] = this.bindView(hits.depth.createView());
    if (lavish)
      drawScreen(encoder, hits.smoothed.createView(), this.smooth, [
        ...groups,
        this.bindHits(hits.raw),
      ]);

    const pass = encoder.beginRenderPass({
      label: 'voxel shading',
      colorAttachments: [{ view: targets.colour, loadOp: 'load', storeOp: 'store' }],
      depthStencilAttachment: { view: targets.depth, depthLoadOp: 'load', depthStoreOp: 'store' },
    });
    pass.setPipeline(this.shadeFor(lavish));
    [...groups, this.bindHits(lavish ? hits.smoothed : hits.raw)].forEach((bound, index) =>
      pass.setBindGroup(index, bound),
    );
    pass.draw(3);
    pass.end();
  }

  private cast(
    encoder: GPUCommandEncoder,
    groups: readonly GPUBindGroup[],
    hits: HitTargets,
  ): void {
    const { swept, boxed } = this.instances;
    if (swept.length > 0) this.sweep.encode(encoder, groups, this.lineCount);
    const pass = encoder.beginRenderPass({
      label: 'voxel hits',
      colorAttachments: [{ view: hits.raw.createView(), loadOp: 'clear', storeOp: 'store' }],
      depthStencilAttachment: {
        view: hits.depth.createView(),
        depthClearValue: 0,
        depthLoadOp: 'clear',
        depthStoreOp: 'store',
      },
    });
    groups.forEach((group, index) => pass.setBindGroup(index, group));
    if (swept.length > 0) this.sweep.drawResolve(pass);
    if (boxed > 0) {
      pass.setPipeline(this.boxes);
      pass.draw(BOX_CORNERS, boxed, 0, swept.length);
    }
    pass.end();
  }

  private bindObjects(): GPUBindGroup {
    const { pool, instances } = this;
    return createBindGroup(this.device, 'voxel objects', this.objectsLayout, [
      { buffer: pool.columns },
      instances.data,
      { buffer: pool.swatches },
    ]);
  }

  private bindView(depth: GPUTextureView): GPUBindGroup {
    return createBindGroup(this.device, 'voxel view', this.viewLayout, [
      { buffer: this.view },
      depth,
    ]);
  }

  private bindHits(hits: GPUTexture): GPUBindGroup {
    return createBindGroup(this.device, 'voxel hits', this.hitsLayout, [hits.createView()]);
  }

  private hitsFor({ width, height }: Targets): HitTargets {
    if (this.hits?.raw.width === width && this.hits.raw.height === height) return this.hits;
    this.hits?.destroy();
    return (this.hits = new HitTargets(this.device, width, height));
  }
}
