// Runs a pipeline over the pixels of a target: all of them, or those in some areas.
import type { Area } from './area.ts';

/** The triangle is the same whatever the areas are, so a pixel comes out the same too. */
export function cover(
  pass: GPURenderPassEncoder,
  pipeline: GPURenderPipeline,
  groups: readonly GPUBindGroup[],
  areas?: readonly Area[],
): void {
  pass.setPipeline(pipeline);
  groups.forEach((group, index) => pass.setBindGroup(index, group));
  if (!areas) return pass.draw(3);
  for (const { left, top, right, bottom } of areas) {
    pass.setScissorRect(left, top, right - left, bottom - top);
    pass.draw(3);
  }
}

/** What lies outside the areas is kept, unless `loadOp` says otherwise. */
export function drawScreen(
  encoder: GPUCommandEncoder,
  target: GPUTextureView,
  pipeline: GPURenderPipeline,
  groups: readonly GPUBindGroup[],
  areas?: readonly Area[],
  loadOp: GPULoadOp = areas ? 'load' : 'clear',
): void {
  const pass = encoder.beginRenderPass({
    label: pipeline.label,
    colorAttachments: [{ view: target, loadOp, storeOp: 'store' }],
  });
  cover(pass, pipeline, groups, areas);
  pass.end();
}
