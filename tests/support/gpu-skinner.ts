// Runs the renderer's skinning pass by itself, and reads back what it made.
import type { Batch } from '../../client/render/characters/batches.ts';
import { BodyBuffers } from '../../client/render/characters/body-buffers.ts';
import {
  CrowdBuffers,
  DEFORMED_BYTES,
  countsOf,
} from '../../client/render/characters/crowd-buffers.ts';
import { SkinningPass } from '../../client/render/characters/skinning-pass.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { Figure } from '../../shared/view/scene.ts';

export function batchOf(figures: Figure[], level = 0): Batch {
  const [{ body, skinning }] = figures;
  return {
    body,
    skinning,
    figures,
    level,
    isBumped: false,
    weightsOf: undefined,
    column: undefined,
  };
}

export class GpuSkinner {
  private readonly crowd: CrowdBuffers;
  private readonly pass: SkinningPass;
  private batches: Batch[] = [];

  constructor(private readonly device: GPUDevice) {
    const buffers = new Map<Body, BodyBuffers>();
    this.crowd = new CrowdBuffers(device);
    this.pass = new SkinningPass(device, this.crowd, (body) => {
      const own = buffers.get(body) ?? new BodyBuffers(device, body);
      buffers.set(body, own);
      return own;
    });
  }

  load(batches: Batch[]) {
    this.batches = batches;
    this.crowd.write(batches, createVector());
    return this;
  }

  submit() {
    const encoder = this.device.createCommandEncoder();
    this.pass.encode(encoder, this.batches);
    this.device.queue.submit([encoder.finish()]);
  }

  /** One mesh for each figure, in order. */
  async read() {
    const { device } = this;
    const { buffer } = this.crowd.deformed;
    this.submit();
    const copy = device.createBuffer({
      size: buffer.size,
      usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
    });
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size);
    device.queue.submit([encoder.finish()]);
    await copy.mapAsync(GPUMapMode.READ);
    const view = new DataView(copy.getMappedRange());
    let first = 0;
    const counts = this.batches.flatMap((batch) =>
      batch.figures.map(() => countsOf(batch).vertices),
    );
    return counts.map((count) => {
      const start = first;
      first += count;
      const triples = (read: (vertexAt: number, axis: number) => number) =>
        Float32Array.from({ length: count * 3 }, (_, i) =>
          read((start + Math.floor(i / 3)) * DEFORMED_BYTES, i % 3),
        );
      return {
        positions: triples((at, axis) => view.getFloat32(at + axis * 4, true)),
        normals: triples((at, axis) => view.getInt16(at + 12 + axis * 2, true) / 0x7fff),
      };
    });
  }
}
