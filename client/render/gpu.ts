// Formats that the passes share, and shorthands for making GPU objects.
import type { Vector } from '../../shared/maths/vector.ts';

export const SCENE_FORMAT: GPUTextureFormat = 'rgba16float';
/** The targets of shaders/common/unsunned.wesl. */
export const UNSUNNED_FORMATS = [SCENE_FORMAT, SCENE_FORMAT, SCENE_FORMAT];
export const DEPTH_FORMAT: GPUTextureFormat = 'depth32float';
export const PICTURE_FORMAT: GPUTextureFormat = 'rgba8unorm';

/** A sheet's lit face is in the shadow map, and is pushed back there by its slope over this many texels. */
const SHEET_BIAS_TEXELS = 2;

/** Vertex, fragment and compute. In Node, GPUShaderStage is not there until a device has been opened. */
export const ALL_STAGES = 0b111;
export const READ_ENTRY = { buffer: { type: 'read-only-storage' } } as const;
export const WRITE_ENTRY = { buffer: { type: 'storage' } } as const;

export function createUniformBuffer(
  device: GPUDevice,
  label: string,
  size: number,
  moreUsage = 0,
): GPUBuffer {
  return device.createBuffer({
    label,
    size,
    usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST | moreUsage,
  });
}

export function createFilledBuffer(
  device: GPUDevice,
  label: string,
  usage: GPUBufferUsageFlags,
  data: ArrayBufferView<ArrayBuffer>,
): GPUBuffer {
  const buffer = device.createBuffer({
    label,
    size: data.byteLength,
    usage: usage | GPUBufferUsage.COPY_DST,
  });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

/** Binds the resources to bindings 0, 1, 2 and so on. Anything with a `buffer` is bound as that buffer. */
export function createBindGroup(
  device: GPUDevice,
  label: string,
  layout: GPUBindGroupLayout,
  resources: readonly GPUBindingResource[],
): GPUBindGroup {
  return device.createBindGroup({
    label,
    layout,
    entries: resources.map((resource, binding) => ({ binding, resource })),
  });
}

export function createBindGroupLayout(
  device: GPUDevice,
  label: string,
  bindings: readonly Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>[],
  visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT,
): GPUBindGroupLayout {
  return device.createBindGroupLayout({
    label,
    entries: bindings.map((entry, binding) => ({ ...entry, binding, visibility })),
  });
}

export interface PipelineParts {
  label: string;
  code: string;
  layouts: GPUBindGroupLayout[];
  buffers?: GPUVertexBufferLayout[];
  /** Values for the fragment or compute stage's `override` constants. */
  constants?: Record<string, number>;
  isTwoSided?: boolean;
  /** For a shadow pipeline: whether the caster has no inside, as cloth has none, and so casts with both faces. */
  isSheet?: boolean;
  /** Takes the shader's `unsunned` entry point, which leaves shadows to a later pass. */
  isUnsunned?: boolean;
  depthCompare?: GPUCompareFunction;
  /** For a solid pipeline, in place of `fragment`. */
  entryPoint?: string;
}

export function describePipeline(
  device: GPUDevice,
  { label, code, layouts, buffers }: PipelineParts,
): GPURenderPipelineDescriptor {
  return {
    label,
    layout: device.createPipelineLayout({ label, bindGroupLayouts: layouts }),
    vertex: { module: device.createShaderModule({ label, code }), buffers },
  };
}

/** Draws solid things into the scene's colour and its reversed depth. */
export function createSolidPipeline(device: GPUDevice, parts: PipelineParts): GPURenderPipeline {
  const base = describePipeline(device, parts);
  return device.createRenderPipeline({
    ...base,
    fragment: {
      module: base.vertex.module,
      entryPoint: parts.isUnsunned ? 'unsunned' : (parts.entryPoint ?? 'fragment'),
      constants: parts.constants,
      targets: (parts.isUnsunned ? UNSUNNED_FORMATS : [SCENE_FORMAT]).map((format) => ({ format })),
    },
    primitive: { cullMode: parts.isTwoSided ? 'none' : 'back' },
    depthStencil: {
      format: DEPTH_FORMAT,
      depthWriteEnabled: true,
      depthCompare: parts.depthCompare ?? 'greater',
    },
  });
}

/** A solid pipeline for each value of the shader's `LAVISH` constant. */
export function createLitPipelines(
  device: GPUDevice,
  parts: PipelineParts,
): (lavish: boolean) => GPURenderPipeline {
  return createVariants((lavish) =>
    createSolidPipeline(device, {
      ...parts,
      constants: { ...parts.constants, LAVISH: Number(lavish) },
    }),
  );
}

/** Draws back faces into a shadow map. Lit faces are then never near their own depth, and get no acne. */
export function createShadowPipeline(device: GPUDevice, parts: PipelineParts): GPURenderPipeline {
  return device.createRenderPipeline({
    ...describePipeline(device, parts),
    primitive: { cullMode: parts.isSheet ? 'none' : 'front' },
    depthStencil: {
      format: DEPTH_FORMAT,
      depthWriteEnabled: true,
      depthCompare: 'less',
      depthBiasSlopeScale: parts.isSheet ? SHEET_BIAS_TEXELS : 0,
    },
  });
}

export function createScreenPipeline(
  device: GPUDevice,
  parts: PipelineParts,
  format: GPUTextureFormat,
  entryPoint?: string,
): GPURenderPipeline {
  const base = describePipeline(device, parts);
  return device.createRenderPipeline({
    ...base,
    fragment: {
      module: base.vertex.module,
      entryPoint,
      constants: parts.constants,
      targets: [{ format }],
    },
  });
}

/** Makes a module's compute pipelines, each when its entry point is first asked for. */
export function createComputePipelines(
  device: GPUDevice,
  parts: PipelineParts,
): (entryPoint: string) => GPUComputePipeline {
  const { label, layout, vertex } = describePipeline(device, parts);
  return createVariants((entryPoint: string) =>
    device.createComputePipeline({
      label,
      layout,
      compute: { module: vertex.module, entryPoint, constants: parts.constants },
    }),
  );
}

/** Writes a vec3f and the f32 that fills its padding. */
export function packRow(data: Float32Array, at: number, { x, y, z }: Vector, last: number): void {
  data[at] = x;
  data[at + 1] = y;
  data[at + 2] = z;
  data[at + 3] = last;
}

/** Makes each variant of something, such as a pipeline with other constants, when it is first asked for. */
export function createVariants<Variant, Switch = boolean>(
  create: (...switches: Switch[]) => Variant,
): (...switches: Switch[]) => Variant {
  const variants = new Map<string, Variant>();
  return (...switches) => {
    const variant = variants.get(switches.join()) ?? create(...switches);
    variants.set(switches.join(), variant);
    return variant;
  };
}

/** Bind group 0 of the lit passes, at the quality level that it was made for. */
export interface Lighting {
  readonly group: GPUBindGroup;
  readonly lavish: boolean;
}

/** With a clock if it has one, by which the ways of capturing fragments are compared. */
export function requestDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  const clock = 'timestamp-query';
  const requiredFeatures: GPUFeatureName[] = adapter.features.has(clock) ? [clock] : [];
  return adapter.requestDevice({ label: 'overhang', requiredFeatures });
}
