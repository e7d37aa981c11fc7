// Captures the fragments of some items by any method, and resolves them. Each capture is submitted by itself.
import { clamp } from '../../../shared/maths/scalar.ts';
import { enclosing, overlaps, sizeOf, type Area } from '../area.ts';
import { createBindGroup, createComputePipelines, type Lighting } from '../gpu.ts';
import { readBuffer } from '../read-back.ts';
import { declaredIn, type Constants, type FragmentBindings } from './bindings.ts';
import { STAGES, type Method, type Plan, type Steps } from './methods.ts';
import type { Resolve } from './resolve.ts';
import type { Item } from './source.ts';
import { joinTallies, readTally, type Tally } from './tally.ts';
import { ITEM_WORDS, TIMESTAMPS_OFFSET, Workspace } from './workspace.ts';

// As in shaders/fragments.
const WORKGROUP = 64;
/** A bounded list's word has 24 bits for its first record. */
const MAX_RECORDS = (1 << 24) - 1;
/** A larger area is captured in strips. The largest `Walk` for each pixel of one fits WebGPU's least limit. */
export const STRIP_PIXELS = 1 << 20;
/** Sizes go up in steps of this, so that a growing area does not make new buffers in every frame. */
const PIXEL_STEP = 1 << 14;

export interface Request {
  /** At least one. */
  readonly items: readonly Item[];
  readonly resolve: Resolve;
  readonly lighting: Lighting;
  /** That of the solid things, which hide what is behind them unless it `seesThrough`. */
  readonly depth: GPUTextureView;
  readonly seesThrough: boolean;
  /** For the sources and the resolve. */
  readonly constants?: Constants;
  /** If it is less than all that the items cover. */
  readonly area?: Area;
}

interface Recording {
  readonly encoder: GPUCommandEncoder;
  /** Submits what has been encoded, and gives the encoder to go on with. */
  readonly flush: () => GPUCommandEncoder;
}

export function areaOf({ area, items }: Request): Area {
  return area ?? enclosing(items.map((item) => item.area));
}

function cutIntoStrips(area: Area): Area[] {
  const rows = Math.floor(STRIP_PIXELS / (area.right - area.left));
  const strips: Area[] = [];
  for (let top = area.top; top < area.bottom; top += rows)
    strips.push({ ...area, top, bottom: Math.min(area.bottom, top + rows) });
  return strips;
}

export class Capturer {
  readonly workspace: Workspace;
  private readonly device: GPUDevice;
  private readonly timestamps: GPUQuerySet | undefined;
  private readonly kernels = new Map<Method, (kernel: string) => GPUComputePipeline>();

  constructor(private readonly bindings: FragmentBindings) {
    const device = (this.device = bindings.device);
    this.workspace = new Workspace(device);
    if (device.features.has('timestamp-query'))
      this.timestamps = device.createQuerySet({ label: 'fragments', type: 'timestamp', count: 2 });
  }

  /** The most records that the device can bind. */
  mostRecords({ recordWords }: Method): number {
    const bytes = this.device.limits.maxStorageBufferBindingSize;
    return Math.min(MAX_RECORDS, Math.floor(bytes / (recordWords * 4)));
  }

  /** All is submitted before this returns. There is no tally if the device is lost. */
  capture(request: Request, plan: Plan): Promise<Tally | undefined> {
    const { method } = plan;
    const strips = cutIntoStrips(areaOf(request));
    const pixels = Math.ceil(sizeOf(strips[0]) / PIXEL_STEP) * PIXEL_STEP;
    const records = clamp(Math.ceil(plan.records), method.pools, this.mostRecords(method));
    this.workspace.fit({
      words: pixels * method.planes * 4,
      records: records * method.recordWords * 4,
      walks: method.constants.IS_BATCHED ? pixels * request.resolve.walkBytes : 0,
    });
    const counts = strips.map((strip) => {
      const items = request.items.filter(({ area }) => overlaps(area, strip));
      this.workspace.writeJob(strip, items, { ...plan, records }, request.seesThrough);
      this.workspace.writeItems(strip, items);
      this.submit(strip, { ...request, items }, plan);
      return readBuffer(this.device, this.workspace.counts);
    });
    return Promise.all(counts).then(
      (each) => each.map(readTally).reduce(joinTallies),
      () => undefined,
    );
  }

  private submit(strip: Area, request: Request, plan: Plan): void {
    const { timestamps: querySet } = this;
    const { words, counts, walks } = this.workspace;
    const { method } = plan;
    const label = method.name;
    let encoder = this.device.createCommandEncoder({ label });
    const flush = (): GPUCommandEncoder => {
      this.device.queue.submit([encoder.finish()]);
      return (encoder = this.device.createCommandEncoder({ label }));
    };
    const stamp = (index: number): void =>
      querySet &&
      encoder.beginComputePass({ timestampWrites: { querySet, endOfPassWriteIndex: index } }).end();
    stamp(0);
    encoder.clearBuffer(words, 0, sizeOf(strip) * method.planes * 4);
    encoder.clearBuffer(counts);
    if (method.constants.IS_BATCHED) encoder.clearBuffer(walks);
    request.resolve.prepare?.(encoder, strip);
    method.encode(this.stepsFor({ encoder, flush }, strip, request, plan));
    stamp(1);
    if (querySet) encoder.resolveQuerySet(querySet, 0, 2, counts, TIMESTAMPS_OFFSET);
    this.device.queue.submit([encoder.finish()]);
  }

  private stepsFor(
    { encoder, flush }: Recording,
    strip: Area,
    request: Request,
    plan: Plan,
  ): Steps {
    const { bindings, workspace } = this;
    const { items, resolve, lighting, depth } = request;
    const { method, rounds } = plan;
    const [width, height] = [strip.right - strip.left, strip.bottom - strip.top];
    const constants = {
      ...request.constants,
      ...method.constants,
      LAVISH: Number(lighting.lavish),
    };
    const capturing = this.bindWith(bindings.capturing, depth);
    const computing = this.bindWith(bindings.working, { buffer: workspace.items.buffer });
    const resolving = this.bindWith(bindings.working, { buffer: workspace.walks });
    return {
      rounds,
      draw(stage): void {
        const pass = encoder.beginRenderPass({
          label: stage,
          colorAttachments: [],
          depthStencilAttachment: { view: depth, depthReadOnly: true },
        });
        pass.setScissorRect(strip.left, strip.top, width, height);
        items.forEach((item, index) => {
          if (index === 0 || item.source !== items[index - 1].source) {
            pass.setPipeline(item.source({ ...constants, STAGE: STAGES.indexOf(stage) }));
            bindings.bind(pass, lighting.group, capturing);
          }
          item.bind(pass);
          const draw = item.drawArguments.length === 5 ? 'drawIndexedIndirect' : 'drawIndirect';
          pass[draw](workspace.items.buffer, index * ITEM_WORDS * 4);
        });
        pass.end();
      },
      run: (kernel, over = 'pixels'): void => {
        const [across, down] = { pixels: [width, height], items: [items.length, 1], once: [1, 1] }[
          over
        ];
        const pass = encoder.beginComputePass({ label: kernel });
        pass.setPipeline(this.kernelsOf(method)(kernel));
        bindings.bind(pass, lighting.group, computing);
        pass.dispatchWorkgroups(Math.max(1, Math.ceil(across / WORKGROUP)), down);
        pass.end();
      },
      resolve(isLast): void {
        const pass = resolve.begin(encoder);
        pass.setScissorRect(strip.left, strip.top, width, height);
        bindings.bind(pass, lighting.group, resolving);
        resolve.bind(pass, { ...constants, IS_LAST: Number(isLast) });
        pass.draw(3);
        pass.end();
        // Many rounds of peeling in one submission could be taken for a hang.
        if (!isLast) encoder = flush();
      },
    };
  }

  private bindWith(layout: GPUBindGroupLayout, last: GPUBindingResource): GPUBindGroup {
    const { job, words, records, counts } = this.workspace;
    const buffers = [job, words, records, counts].map((buffer) => ({ buffer }));
    return createBindGroup(this.device, 'fragments', layout, [...buffers, last]);
  }

  private kernelsOf(method: Method): (kernel: string) => GPUComputePipeline {
    const { bindings } = this;
    const { name: label, code } = method;
    const kernels =
      this.kernels.get(method) ??
      createComputePipelines(this.device, {
        label,
        code,
        layouts: bindings.layoutsWith([], bindings.working),
        constants: declaredIn(code, method.constants),
      });
    this.kernels.set(method, kernels);
    return kernels;
  }
}
