// Rectangles that face the eye, as a source whose fragments are known exactly, and a resolve that lists them.
import { enclosing, type Area } from '../../client/render/area.ts';
import { createOverridden } from '../../client/render/fragments/bindings.ts';
import type { Request } from '../../client/render/fragments/capturer.ts';
import type { Resolve } from '../../client/render/fragments/resolve.ts';
import { createSource, type Item } from '../../client/render/fragments/source.ts';
import {
  PICTURE_FORMAT,
  READ_ENTRY,
  WRITE_ENTRY,
  createBindGroup,
  createBindGroupLayout,
  createFilledBuffer,
  createScreenPipeline,
} from '../../client/render/gpu.ts';
import { NEAR_METRES } from '../../client/render/projection.ts';
import { readBuffer } from '../../client/render/read-back.ts';
import { linkShader, type FragmentStudio } from './fragment-studio.ts';

export interface Card extends Area {
  metres: number;
  /** Its colour word and the top of its tag, and its id unless it has a `sharedId`. */
  id: number;
  sharedId?: number;
}

/** The first of the findings counts the fragments that are drawn, in all passes. */
const SOURCE = `
import package::fragments::keep::keep;
import package::fragments::layout::counts;
struct Card { corners: vec4f, nearness: f32, name: f32, id: f32 }
struct Point { @builtin(position) pixel: vec4f, @location(0) @interpolate(flat) card: vec3f }
@group(1) @binding(0) var<storage> cards: array<Card>;
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Point {
  let card = cards[index / 6u];
  let turn = index % 3u + index % 6u / 3u;
  let corner = select(card.corners.xy, card.corners.zw, vec2((turn & 1u) != 0u, turn > 1u));
  return Point(vec4f(corner.x, -corner.y, 0.5, 1.0), vec3f(card.nearness, card.name, card.id));
}
@fragment
fn fragment(point: Point) {
  atomicAdd(&counts.findings[0], 1u);
  keep(point.pixel.xy, point.card.x, u32(point.card.y), u32(point.card.y) << 8u, u32(point.card.z));
}`;

/**
 * Each pixel of the output has a count, and then a depth and an id for each fragment. A torn record has id 0.
 * The second finding is the most that a list's length differs from its neighbour's, which may be a helper's.
 */
const RESOLVE = `
import package::common::screen::{ScreenPoint, screenCorner};
import package::fragments::layout::{counts, pixelAt};
import package::fragments::list::{openList, takeFragment};
struct Output { width: u32, stride: u32, words: array<u32> }
@group(1) @binding(0) var<storage, read_write> output: Output;
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint { return screenCorner(index); }
@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let at = (u32(point.pixel.y) * output.width + u32(point.pixel.x)) * output.stride;
  var list = openList(pixelAt(point.pixel.xy));
  atomicMax(&counts.findings[1], u32(abs(dpdyFine(f32(list.left)))));
  list.left = min(list.left, output.stride);
  while list.left > 0u {
    let fragment = takeFragment(&list);
    let count = output.words[at];
    output.words[at] = count + 1u;
    output.words[at + 1u + 2u * count] = u32(round(fragment.depth * 1000.0));
    output.words[at + 2u + 2u * count] = select(0u, fragment.colour, fragment.colour == fragment.tag >> 8u);
  }
  return vec4f();
}`;

/** Depth in millimetres, and id. */
export type Listed = [number, number];

/** The reference: what lies on one pixel, nearest first. */
export function cardsAt(cards: readonly Card[], x: number, y: number): Listed[] {
  return cards
    .filter(({ left, top, right, bottom }) => left <= x && x < right && top <= y && y < bottom)
    .map(({ metres, id }): Listed => [Math.round(metres * 1000), id])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** A layer's fragments come in any order, so this puts them in that of their ids. It moves nothing else. */
function withLayersInOrder(list: Listed[]) {
  const layers: Listed[][] = [];
  for (const fragment of list) {
    if (layers.at(-1)?.[0][0] !== fragment[0]) layers.push([]);
    layers.at(-1)?.push(fragment);
  }
  return layers.flatMap((layer) => layer.sort((a, b) => a[1] - b[1]));
}

export async function createCardTable({ bindings, targets, lighting }: FragmentStudio) {
  const { device } = bindings;
  const { width, height } = targets;
  const { STORAGE, COPY_SRC } = GPUBufferUsage;
  const cardLayout = createBindGroupLayout(device, 'cards', [READ_ENTRY]);
  const source = createSource(bindings, {
    label: 'cards',
    code: await linkShader('main.wesl', { 'main.wesl': SOURCE }),
    layouts: [cardLayout],
  });
  const outputLayout = createBindGroupLayout(
    device,
    'lists',
    [WRITE_ENTRY],
    GPUShaderStage.FRAGMENT,
  );
  const code = await linkShader('main.wesl', { 'main.wesl': RESOLVE });
  const layouts = bindings.layoutsWith([outputLayout], bindings.working);
  const pipelineFor = createOverridden(code, (constants) =>
    createScreenPipeline(device, { label: 'lists', code, layouts, constants }, PICTURE_FORMAT),
  );

  function itemOf(cards: readonly Card[]): Item {
    const numbers = cards.flatMap(({ left, top, right, bottom, metres, id, sharedId = id }) => [
      ...[left / width, top / height, right / width, bottom / height].map((share) => 2 * share - 1),
      ...[NEAR_METRES / metres, id, sharedId, 0],
    ]);
    const buffer = createFilledBuffer(device, 'cards', STORAGE, Float32Array.from(numbers));
    const group = createBindGroup(device, 'cards', cardLayout, [{ buffer }]);
    return {
      source,
      area: enclosing(cards),
      nearMetres: Math.min(...cards.map(({ metres }) => metres)),
      farMetres: Math.max(...cards.map(({ metres }) => metres)),
      drawArguments: [6 * cards.length, 1, 0, 0],
      bind: (pass) => pass.setBindGroup(1, group),
    };
  }

  /** For one capture, with an item for each hand of cards, and at most `deepest` of them on a pixel. */
  return (hands: readonly (readonly Card[])[], deepest = hands.flat().length) => {
    const stride = 1 + 2 * deepest;
    const blank = new Uint32Array(2 + width * height * stride);
    blank.set([width, stride]);
    const buffer = createFilledBuffer(device, 'lists', STORAGE | COPY_SRC, blank);
    const group = createBindGroup(device, 'lists', outputLayout, [{ buffer }]);
    const resolve: Resolve = {
      walkBytes: 4,
      begin: (encoder) =>
        encoder.beginRenderPass({
          colorAttachments: [{ view: targets.picture, loadOp: 'load', storeOp: 'store' }],
        }),
      bind(pass, constants) {
        pass.setPipeline(pipelineFor(constants));
        pass.setBindGroup(1, group);
      },
    };
    const request: Request = {
      items: hands.map(itemOf),
      resolve,
      lighting,
      depth: targets.depth,
      seesThrough: false,
    };
    async function read() {
      const words = new Uint32Array(await readBuffer(device, buffer), 8);
      buffer.destroy();
      return (x: number, y: number) => {
        const at = (y * width + x) * stride;
        const list = Array.from({ length: words[at] }, (_, i): Listed => [
          words[at + 1 + 2 * i],
          words[at + 2 + 2 * i],
        ]);
        return withLayersInOrder(list);
      };
    }
    return { request, read };
  };
}
