// Draws voxel objects: casts rays for their hits, smooths and lights those, and merges them into the
// scene by depth. No triangles are made but each instance's box.
import boxesCode from '../../../shaders/voxels/boxes.wesl';
import shadeCode from '../../../shaders/voxels/shade.wesl';
import smoothCode from '../../../shaders/voxels/smoothing.wesl';
import { LAMP_SIGHT_METRES } from '../../../shared/light/lamps.ts';
import type { Vector } from '../../../shared/maths/vector.ts';
import type { Camera, Scene, VoxelInstance } from '../../../shared/view/scene.ts';
import type { Area } from '../area.ts';
import {
  READ_ENTRY,
  createBindGroup,
  createBindGroupLayout,
  createScreenPipeline,
  createSolidPipeline,
  createVariants,
  createUniformBuffer,
  ALL_STAGES,
  type Lighting,
} from '../gpu.ts';
import type { SharedBindings } from '../shared-bindings.ts';
import type { Item, Lens } from '../fragments/source.ts';
import type { Projection } from '../projection.ts';
import type { VoxelSettings } from '../quality.ts';
import { cover, drawScreen } from '../screen.ts';
import type { ShadowMaps } from '../shadow-maps.ts';
import { beginSolids, type Solids } from '../targets.ts';
import { Glass } from './glass.ts';
import { BOX_CORNERS, HIT_FORMAT, HitTargets, createHitPipeline } from './hit-targets.ts';
import type { InstanceBuffer } from './instance-buffer.ts';
import type { InstanceGroup } from './instance-group.ts';
import { InstanceGroups } from './instance-groups.ts';
import { InstanceList, type Hider } from './instance-list.ts';
import { layOutPlanes } from './planes.ts';
import { ShadowCaster } from './shadow-caster.ts';
import { ShellPool } from './shell-pool.ts';
import { SweepPass } from './sweep-pass.ts';
import { VoxelShadows } from './voxel-shadows.ts';

const VIEW_FLOATS = 24;
/** In a tile, shading compares depths no farther apart than this, so that a margin can hold all that it reads. */
const TILE_SPREAD_PIXELS = 96;
/** That margin: the shading's longest reach, and the smoothing's beyond it. */
export const VOXEL_REACH_PIXELS = Math.ceil(TILE_SPREAD_PIXELS * 1.4) + 49;

/** Which of a scene's objects are drawn. */
export type Chosen = 'all' | 'standing' | 'moving';

export class VoxelPass {
  hits: HitTargets | undefined;
  readonly shadows: VoxelShadows;
  private readonly pool: ShellPool;
  private readonly groups: InstanceGroups;
  private readonly instances: InstanceList;
  private readonly sweep: SweepPass;
  private readonly glass: Glass;
  private readonly view: GPUBuffer;
  private readonly objectsLayout: GPUBindGroupLayout;
  private readonly viewLayout: GPUBindGroupLayout;
  private readonly hitsLayout: GPUBindGroupLayout;
  private readonly boxes: GPURenderPipeline;
  private readonly smooth: GPURenderPipeline;
  private readonly shadeFor: (lavish: boolean, isUnsunned: boolean) => GPURenderPipeline;
  private lineCount = 0;
  private voxelAngle = 0;
  private hides: Hider | undefined;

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
    this.shadeFor = createVariants((lavish, isUnsunned) =>
      createSolidPipeline(device, {
        label: 'voxel shading',
        code: shadeCode,
        layouts: finishing,
        constants: { LAVISH: Number(lavish) },
        isUnsunned,
      }),
    );
    const caster = new ShadowCaster(device, shared.shadowLayout, this.objectsLayout, (instances) =>
      this.bindObjects(instances),
    );
    this.shadows = new VoxelShadows(device, caster, this.groups);
    this.glass = new Glass(shared.fragments, this.objectsLayout, (instances) =>
      this.bindObjects(instances),
    );
  }

  /** How many frames have sent part of a shell to the GPU. While it rises, the next frame may be finer. */
  get framesStreaming(): number {
    return this.groups.framesStreaming;
  }

  /** Call first in each frame. `pixelAngle` is the width of a pixel at one metre. */
  update(scene: Scene, pixelAngle: number, maps: ShadowMaps, hides?: Hider): void {
    const { groups, shadows, settings } = this;
    this.hides = hides;
    this.voxelAngle = pixelAngle * settings.pixelsPerVoxel;
    const finest = settings.keepsWholeShells ? 0 : this.voxelAngle;
    groups.update(scene, finest, (...change) => shadows.invalidate(...change));
    shadows.write(maps, scene);
  }

  /** Call before `draw`, and submit that before choosing again. */
  choose(chosen: Chosen, camera: Camera, projection: Projection, targets: Solids): void {
    const { instances } = this;
    const { width, height } = targets;
    const { position: eye, pitch } = camera;
    const { matrix, halfHeight, tile } = projection;
    // The sweep's lines would not meet across tiles, and it takes every pixel however little moves.
    const sweeps = this.settings.sweeps && !tile && chosen !== 'moving';
    instances.write(this.groupsFor(chosen, matrix, eye), {
      eye,
      matrix,
      sweeps,
      hides: this.hides,
    });
    if (instances.buffer.count === 0) return;
    const { lines, uniforms } = layOutPlanes(width, height, pitch, halfHeight);
    this.lineCount = instances.swept > 0 ? lines.length : 0;
    if (this.lineCount > 0) this.sweep.write(lines, instances.bearings, projection, targets);
    const mostSpread = tile ? TILE_SPREAD_PIXELS : 1e9;
    this.device.queue.writeBuffer(
      this.view,
      0,
      Float32Array.of(width, height, this.voxelAngle, this.lineCount, ...uniforms, mostSpread),
    );
  }

  /** The land and the characters must be in `targets` already. The objects must lie within any `areas`. */
  draw(
    encoder: GPUCommandEncoder,
    { group, lavish }: Lighting,
    targets: Solids,
    areas?: readonly Area[],
  ): void {
    if (this.instances.swept + this.instances.boxed === 0) return;
    const hits = this.hitsFor(targets);
    const groups = [group, this.bindObjects(this.instances.buffer), this.bindView(targets.depth)];
    this.cast(encoder, groups, hits);
    // From here on the scene's depth is written, so something else must stand in its slot.
    groups[2] = this.bindView(hits.depth.createView());
    groups[3] = this.bindHits(hits.raw);
    if (lavish) {
      drawScreen(encoder, hits.smoothed.createView(), this.smooth, groups, areas, 'clear');
      groups[3] = this.bindHits(hits.smoothed);
    }
    const pass = beginSolids(encoder, 'voxel shading', targets, 'load');
    cover(pass, this.shadeFor(lavish, targets.isUnsunned), groups, areas);
    pass.end();
  }

  /** Those that glow, in the groups that are near enough to matter. */
  listGlowing(eye: Vector): VoxelInstance[] {
    const { glowing, moving } = this.groups;
    return [...glowing, ...moving].flatMap((group) =>
      group.metresFrom(eye) < LAMP_SIGHT_METRES ? group.glowing : [],
    );
  }

  listGlass(eye: Vector, lens: Lens): Item[] {
    const { glazed, moving } = this.groups;
    return this.glass.list([...glazed, ...moving], eye, lens, this.hides);
  }

  private groupsFor(chosen: Chosen, matrix: Float32Array, eye: Vector): InstanceGroup[] {
    const { index, moving } = this.groups;
    if (chosen === 'moving') return moving;
    const standing = index.inView(matrix, eye);
    if (chosen === 'all') return [...standing, ...moving];
    // Order settles ties in depth, and the index's own depends on which groups have come and gone.
    return standing.sort((a, b) => a.order - b.order);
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

  private hitsFor({ width, height }: Solids): HitTargets {
    if (this.hits?.raw.width === width && this.hits.raw.height === height) return this.hits;
    this.hits?.destroy();
    return (this.hits = new HitTargets(this.device, width, height));
  }
}
