// Draws voxel objects: casts rays for their hits, smooths and lights those, and merges them into the
// scene by depth. No triangles are made but each instance's box.
import boxesCode from '../../../shaders/voxels/boxes.wesl';
import shadeCode from '../../../shaders/voxels/shade.wesl';
import smoothCode from '../../../shaders/voxels/smoothing.wesl';
import type { Scene } from '../../../shared/view/scene.ts';
import {
  READ_ENTRY,
  createBindGroup,
  createBindGroupLayout,
  createScreenPipeline,
  createLitPipelines,
  createUniformBuffer,
  drawScreen,
  ALL_STAGES,
  type Lighting,
  type SharedBindings,
} from '../gpu.ts';
import type { Projection } from '../projection.ts';
import type { VoxelSettings } from '../quality.ts';
import type { ShadowCascades } from '../shadow-cascades.ts';
import type { Targets } from '../targets.ts';
import { BOX_CORNERS, HIT_FORMAT, HitTargets, createHitPipeline } from './hit-targets.ts';
import type { InstanceBuffer } from './instance-buffer.ts';
import { InstanceGroups } from './instance-groups.ts';
import { InstanceList } from './instance-list.ts';
import { layOutPlanes } from './planes.ts';
import { ShadowCaster } from './shadow-caster.ts';
import { ShellPool } from './shell-pool.ts';
import { SweepPass } from './sweep-pass.ts';
import { VoxelShadows } from './voxel-shadows.ts';

const VIEW_FLOATS = 24;

export class VoxelPass {
  hits: HitTargets | undefined;
  readonly shadows: VoxelShadows;
  private readonly pool: ShellPool;
  private readonly groups: InstanceGroups;
  private readonly instances: InstanceList;
  private readonly sweep: SweepPass;
  private readonly view: GPUBuffer;
  private readonly objectsLayout: GPUBindGroupLayout;
  private readonly viewLayout: GPUBindGroupLayout;
  private readonly hitsLayout: GPUBindGroupLayout;
  private readonly boxes: GPURenderPipeline;
  private readonly smooth: GPURenderPipeline;
  private readonly shadeFor: (lavish: boolean) => GPURenderPipeline;
  private lineCount = 0;

  constructor(
    private readonly device: GPUDevice,
    shared: SharedBindings,
    private readonly settings: VoxelSettings,
  ) {
    this.pool = new ShellPool(device, settings);
    this.groups = new InstanceGroups(this.pool);
    this.instances = new InstanceList(device);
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
    this.shadeFor = createLitPipelines(device, {
      label: 'voxel shading',
      code: shadeCode,
      layouts: finishing,
    });
    const caster = new ShadowCaster(device, shared.shadowLayout, this.objectsLayout, (instances) =>
      this.bindObjects(instances),
    );
    this.shadows = new VoxelShadows(device, caster, this.groups);
  }

  /** How many frames have sent part of a shell to the GPU. While it rises, the next frame may be finer. */
  get framesStreaming(): number {
    return this.groups.framesStreaming;
  }

  /** Call first in each frame. */
  write(scene: Scene, projection: Projection, targets: Targets, cascades: ShadowCascades): void {
    const { groups, instances, shadows, settings } = this;
    const { width, height } = targets;
    const { position: eye, pitch } = scene.camera;
    const voxelAngle = (2 * projection.halfHeight * settings.pixelsPerVoxel) / height;
    groups.update(scene, voxelAngle, (...change) => shadows.invalidate(...change));
    shadows.write(cascades, eye);
    instances.write([...groups.index.inView(projection.matrix, eye), ...groups.moving], {
      eye,
      matrix: projection.matrix,
      sweeps: settings.sweeps,
    });
    if (instances.buffer.count === 0) return;
    const { lines, uniforms } = layOutPlanes(width, height, pitch, projection.halfHeight);
    this.lineCount = instances.swept > 0 ? lines.length : 0;
    if (this.lineCount > 0) this.sweep.write(lines, instances.bearings, projection, targets);
    this.device.queue.writeBuffer(
      this.view,
      0,
      Float32Array.of(width, height, voxelAngle, this.lineCount, ...uniforms),
    );
  }

  /** The land and the characters must be in `targets` already. */
  draw(encoder: GPUCommandEncoder, { group, lavish }: Lighting, targets: Targets): void {
    if (this.instances.swept + this.instances.boxed === 0) return;
    const hits = this.hitsFor(targets);
    const groups = [group, this.bindObjects(this.instances.buffer), this.bindView(targets.depth)];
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
    if (swept > 0) this.sweep.encode(encoder, groups, this.lineCount);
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
    if (swept > 0) this.sweep.drawResolve(pass);
    if (boxed > 0) {
      pass.setPipeline(this.boxes);
      pass.draw(BOX_CORNERS, boxed, 0, swept);
    }
    pass.end();
  }

  private bindObjects(instances: InstanceBuffer): GPUBindGroup {
    const { pool } = this;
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
