import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { link } from 'wesl';
import { standingEye } from '../../shared/view/eye-view.ts';
import { openGpu } from '../../cli/gpu.ts';
import { createBindGroup, createFilledBuffer } from '../../client/render/gpu.ts';
import {
  LEVEL_BYTES,
  LevelUniforms,
  offsetOfLevel,
} from '../../client/render/terrain/level-uniforms.ts';
import { defaultLand } from '../../server/default-land.ts';
import { lerp } from '../../shared/maths/scalar.ts';
import { AXES, createVector } from '../../shared/maths/vector.ts';
import { voxelMetres } from '../../shared/terrain/lattice.ts';
import {
  PARENT_POSITION_OFFSET,
  POSITION_OFFSET,
  VERTEX_BYTES,
  readPosition,
} from '../../shared/terrain/mesh/vertex-format.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { BOX_SETTINGS } from '../../shared/terrain/streaming/clip-boxes.ts';
import { createMorphs, morphAmount } from '../../shared/terrain/streaming/morph.ts';
import { FAR } from '../support/land.ts';

const HARNESS = `
import package::morph::morph;
@group(0) @binding(0) var<storage> words: array<u32>;
@group(0) @binding(1) var<storage, read_write> results: array<vec4f>;
fn positionAt(i: u32) -> vec3u { return vec3u(words[i] & 0xffffu, words[i] >> 16u, words[i + 1u] & 0xffffu); }
@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= arrayLength(&results) { return; }
  let morphed = morph(positionAt(id.x * 6u), positionAt(id.x * 6u + 2u));
  results[id.x] = vec4f(morphed.position, morphed.amount);
}`;

it('the GPU morphs every vertex as the CPU does, and to the bit at the seams, 100,000 km out', async () => {
  const device = await openGpu();
  const { dest: code } = await link({
    weslSrc: {
      'main.wesl': HARNESS,
      'morph.wesl': readFileSync('shaders/terrain/morph.wesl', 'utf8'),
    },
  });
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const land = defaultLand('morph');
  const builtFor = standingEye(land, [], FAR, -FAR);
  const view = buildView(land, [], BOX_SETTINGS.medium, builtFor);
  const eye = createVector(builtFor.x + 9.13, builtFor.y + 0.71, builtFor.z - 3.3);
  const morphs = createMorphs(view.boxes, eye);
  morphs[4].grown = 0.3;
  const levels = new LevelUniforms(device);
  levels.write(morphs, eye);

  /** What the GPU made of each world position that a vertex ends exactly on. */
  const bitsAt = new Map<string, string>();
  let partlyMorphed = 0;
  let sharedWithCoarser = 0;
  for (const morph of morphs) {
    const { level } = morph.box;
    const meshes = [...view.meshes.values()].filter((mesh) => mesh.level === level);
    const vertices = new Uint8Array(
      Buffer.concat(
        meshes.map(({ data, vertexCount }) => data.subarray(0, vertexCount * VERTEX_BYTES)),
      ),
    );
    const count = vertices.length / VERTEX_BYTES;
    const results = device.createBuffer({
      size: count * 16,
      usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC,
    });
    const readable = device.createBuffer({
      size: count * 16,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
    const groups = [
      [
        { buffer: createFilledBuffer(device, 'vertices', GPUBufferUsage.STORAGE, vertices) },
        { buffer: results },
      ],
      [{ buffer: levels.buffer, offset: offsetOfLevel(level), size: LEVEL_BYTES }],
    ];
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    groups.forEach((resources, index) =>
      pass.setBindGroup(
        index,
        createBindGroup(device, 'harness', pipeline.getBindGroupLayout(index), resources),
      ),
    );
    pass.dispatchWorkgroups(Math.ceil(count / 64));
    pass.end();
    encoder.copyBufferToBuffer(results, 0, readable, 0, count * 16);
    device.queue.submit([encoder.finish()]);
    await readable.mapAsync(GPUMapMode.READ);
    const fromGpu = new Float32Array(readable.getMappedRange().slice(0));

    const bytes = new DataView(vertices.buffer);
    let worstCells = 0;
    for (let i = 0; i < count; i++) {
      const own = readPosition(
        createVector(),
        bytes,
        i * VERTEX_BYTES + POSITION_OFFSET,
        level,
        eye,
      );
      const parent = readPosition(
        createVector(),
        bytes,
        i * VERTEX_BYTES + PARENT_POSITION_OFFSET,
        level + 1,
        eye,
      );
      const amount = morphAmount(morph, own);
      const expected = AXES.map((axis) => lerp(own[axis], parent[axis], amount));
      AXES.forEach(
        (axis, lane) =>
          (worstCells = Math.max(
            worstCells,
            Math.abs(fromGpu[i * 4 + lane] - (expected[lane] - eye[axis])) / voxelMetres(level),
          )),
      );
      const gpuAmount = fromGpu[i * 4 + 3];
      const bits = fromGpu.subarray(i * 4, i * 4 + 3).join();
      if (gpuAmount === 0) bitsAt.set(`${level} ${Object.values(own).join()}`, bits);
      else if (gpuAmount < 1) partlyMorphed++;
      const coarser =
        gpuAmount === 1 ? bitsAt.get(`${level + 1} ${Object.values(parent).join()}`) : undefined;
      if (coarser !== undefined && ++sharedWithCoarser && coarser !== bits)
        expect(bits).toBe(coarser);
    }
    expect(worstCells).toBeLessThan(1e-3);
  }
  expect(Math.min(partlyMorphed, sharedWithCoarser)).toBeGreaterThan(1000);
});
