// What turns a pixel's sorted fragments (shaders/fragments/list.wesl) into part of a picture.
import {
  PICTURE_FORMAT,
  createBindGroup,
  createBindGroupLayout,
  createScreenPipeline,
} from '../gpu.ts';
import type { Area } from '../area.ts';
import type { Targets } from '../targets.ts';
import { createOverridden, type Constants, type FragmentBindings } from './bindings.ts';

export interface Resolve {
  /** The size of the shader's `Walk`. */
  readonly walkBytes: number;
  /** Called once, before the first pass over an area. */
  prepare?(encoder: GPUCommandEncoder, area: Area): void;
  begin(encoder: GPUCommandEncoder): GPURenderPassEncoder;
  /** Sets the pipeline, and groups 1 and 2. */
  bind(pass: GPURenderPassEncoder, constants: Constants): void;
}

export interface PainterParts {
  label: string;
  code: string;
  walkBytes: number;
  /** That of group 2. */
  settingLayout?: GPUBindGroupLayout;
}

export type Painter = (targets: Targets, setting?: GPUBindGroup) => Resolve;

/** For a resolve that paints over the finished picture: see shaders/fragments/picture.wesl. */
export function createPainter(bindings: FragmentBindings, parts: PainterParts): Painter {
  const { device } = bindings;
  const { label, code, walkBytes, settingLayout } = parts;
  const layout = createBindGroupLayout(device, label, [
    { texture: {} },
    { texture: { sampleType: 'depth' } },
  ]);
  const own = settingLayout ? [layout, settingLayout] : [layout];
  const layouts = bindings.layoutsWith(own, bindings.working);
  const pipelineFor = createOverridden(code, (constants) =>
    createScreenPipeline(device, { label, code, layouts, constants }, PICTURE_FORMAT),
  );
  return (targets, setting) => {
    const behind = createBindGroup(device, label, layout, [
      targets.pictureCopy.createView(),
      targets.depth,
    ]);
    return {
      walkBytes,
      prepare: (encoder, area) => targets.copyPicture(encoder, area),
      begin: (encoder) =>
        encoder.beginRenderPass({
          label,
          colorAttachments: [{ view: targets.picture, loadOp: 'load', storeOp: 'store' }],
        }),
      bind(pass, constants): void {
        pass.setPipeline(pipelineFor(constants));
        pass.setBindGroup(1, behind);
        if (setting) pass.setBindGroup(2, setting);
      },
    };
  };
}
