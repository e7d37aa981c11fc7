// Fixed arrays and plain linked lists. Each takes the place of `keep` and of the list under the game's own mesh
// shader and blending resolve. It draws once, sorts privately as it resolves, and counts nothing that it need not.
import type { Request } from '../../client/render/fragments/capturer.ts';
import type { Method } from '../../client/render/fragments/methods.ts';
import { createSource } from '../../client/render/fragments/source.ts';
import { READ_ENTRY, createBindGroupLayout } from '../../client/render/gpu.ts';
import { linkShader, type FragmentStudio } from '../support/fragment-studio.ts';

/** The length of a fixed array, and of the private one. */
export const MOST_LAYERS = 25;

interface Baseline {
  name: string;
  recordWords: number;
  /** Keeps `record` for `pixel`. */
  keep: string;
  /** Calls `insert` with each record of `pixel`. */
  gather: string;
}

export const FIXED_ARRAYS: Baseline = {
  name: 'fixed arrays',
  recordWords: 3,
  keep: `
    let slot = atomicAdd(&words[pixel], 1u);
    if slot < ${MOST_LAYERS}u { records[pixel * ${MOST_LAYERS}u + slot] = Record(key, colour, tag); }`,
  gather: `
    let count = min(words[pixel], ${MOST_LAYERS}u);
    for (; list.left < count; list.left++) { insert(list.left, pixel * ${MOST_LAYERS}u + list.left); }`,
};

export const LINKED_LISTS: Baseline = {
  name: 'linked lists',
  recordWords: 4,
  keep: `
    let at = atomicAdd(&counts.cursor, 1u);
    if at < job.capacity { records[at] = Record(key, colour, tag, atomicExchange(&words[pixel], at + 1u)); }`,
  gather: `
    for (var link = words[pixel]; link != 0u && list.left < ${MOST_LAYERS}u; list.left++) {
      insert(list.left, link - 1u);
      link = records[link - 1u].next;
    }`,
};

const declarations = ({ recordWords }: Baseline, word: string) => `
  struct Record { key: u32, colour: u32, tag: u32, ${recordWords > 3 ? 'next: u32' : ''} }
  @group(3) @binding(1) var<storage, read_write> words: array<${word}>;
  @group(3) @binding(2) var<storage, read_write> records: array<Record>;`;

const keepModule = (baseline: Baseline) => `
  import package::fragments::layout::{counts, job, pixelAt};
  ${declarations(baseline, 'atomic<u32>')}
  @group(3) @binding(4) var solidDepth: texture_depth_2d;
  fn needsColour() -> bool { return true; }
  fn keep(place: vec2f, nearness: f32, colour: u32, tag: u32, id: u32) {
    if !(nearness > textureLoad(solidDepth, vec2u(place), 0)) { return; }
    let pixel = pixelAt(place);
    let key = bitcast<u32>(nearness);
    ${baseline.keep}
  }`;

const listModule = (baseline: Baseline) => `
  import package::common::frame::frame;
  ${declarations(baseline, 'u32')}
  const IS_BATCHED = false;
  const IS_LAST = true;
  struct Fragment { depth: f32, colour: u32, tag: u32, sign: f32 }
  struct List { left: u32 }
  // Keys and where their records are, farthest first.
  var<private> sorted: array<vec2u, ${MOST_LAYERS}>;
  fn insert(count: u32, record: u32) {
    let key = records[record].key;
    var at = count;
    for (; at > 0u && sorted[at - 1u].x > key; at--) { sorted[at] = sorted[at - 1u]; }
    sorted[at] = vec2u(key, record);
  }
  fn openList(pixel: u32) -> List {
    var list: List;
    ${baseline.gather}
    return list;
  }
  fn takeFragment(list: ptr<function, List>) -> Fragment {
    (*list).left--;
    let entry = sorted[(*list).left];
    let tag = records[entry.y].tag;
    return Fragment(frame.near / bitcast<f32>(entry.x), records[entry.y].colour, tag, select(-1.0, 1.0, (tag & 1u) != 0u));
  }`;

/** A method, and the request of some meshes as that method needs it. */
export async function createBaseline(baseline: Baseline, studio: FragmentStudio, request: Request) {
  const { name, recordWords } = baseline;
  const own = {
    'fragments/keep.wesl': keepModule(baseline),
    'fragments/list.wesl': listModule(baseline),
  };
  const layout = createBindGroupLayout(studio.bindings.device, name, [
    { buffer: {} },
    READ_ENTRY,
    READ_ENTRY,
  ]);
  const code = await linkShader('inspection/mesh.wesl', own);
  const source = createSource(studio.bindings, { label: name, code, layouts: [layout] });
  const resolve = studio.blendWith(await linkShader('translucency/composite.wesl', own));
  const method: Method = {
    ...{ name, code: '', constants: {}, planes: 1, recordWords, pools: 1 },
    encode(steps) {
      steps.draw('storing');
      steps.resolve(true);
    },
  };
  return {
    method,
    request: { ...request, resolve, items: request.items.map((item) => ({ ...item, source })) },
  };
}
