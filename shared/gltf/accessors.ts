// Turns accessors into numbers. glTF-Transform does the unpacking, but it trusts every size that it is
// told, so it is given only the accessors that are wanted, and only once they have been checked.
import { Accessor, Logger, MathUtils, WebIO, type GLTF } from '@gltf-transform/core';
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import type { DecoderModule } from 'draco3dgltf';
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import { InputError } from '../errors.ts';
import { MAX_UNPACKED_BYTES } from './limits.ts';
import type { Resources } from './resources.ts';
import type { Gltf, GltfAccessor, GltfPrimitive } from './schema.ts';

/** Decoders that each platform loads in its own way. They are asked for only when a file needs them. */
export interface Decoders {
  draco(): Promise<DecoderModule>;
}

export interface Numbers {
  values: Float32Array;
  /** How many of the values each element has. */
  width: number;
  count: number;
}

/** `widths` are those that make sense for the purpose, which is named in errors. */
export type ReadAccessor = (index: number, purpose: string, ...widths: number[]) => Numbers;

export function checkUnpackedSize(bytes: number): void {
  if (bytes > MAX_UNPACKED_BYTES)
    throw new InputError(`it unpacks to more than the limit of ${MAX_UNPACKED_BYTES >> 20} MB`);
}

export function unpackedBytesOf({ count, type }: GltfAccessor): number {
  return count * Accessor.getElementSize(type) * Float32Array.BYTES_PER_ELEMENT;
}

/** A run of elements in a buffer view. */
type Run = Pick<GltfAccessor, 'byteOffset' | 'componentType' | 'count' | 'type'> & {
  bufferView: number;
};

function listRuns(accessor: GltfAccessor): Run[] {
  const { bufferView, sparse } = accessor;
  const runs: Run[] = bufferView === undefined ? [] : [{ ...accessor, bufferView }];
  if (!sparse) return runs;
  const { count, indices, values } = sparse;
  return [...runs, { ...indices, count, type: 'SCALAR' }, { ...accessor, ...values, count }];
}

function fits(run: Run, view: Uint8Array, stride: number | undefined): boolean {
  const bytes = Accessor.getElementSize(run.type) * Accessor.getComponentSize(run.componentType);
  const end = run.byteOffset + (run.count - 1) * (stride ?? bytes) + bytes;
  return (stride ?? bytes) >= bytes && end <= view.length;
}

async function readViews(
  gltf: Gltf,
  resources: Resources,
  wanted: Set<number>,
): Promise<Map<number, Uint8Array>> {
  const views = new Map<number, Uint8Array>();
  let unpackedBytes = 0;
  for (const index of wanted) {
    const { extensions, ...span } = gltf.bufferViews[index];
    const packed = extensions?.EXT_meshopt_compression ?? extensions?.KHR_meshopt_compression;
    const bytes = await resources.readSpan(packed ?? span);
    views.set(index, bytes);
    if (!packed) continue;
    const { count, byteStride, mode, filter } = packed;
    checkUnpackedSize((unpackedBytes += count * byteStride));
    const unpacked = new Uint8Array(count * byteStride);
    await MeshoptDecoder.ready;
    try {
      MeshoptDecoder.decodeGltfBuffer(unpacked, count, byteStride, bytes, mode, filter);
    } catch {
      throw new InputError(`bufferViews.${index}: its meshopt-compressed data is damaged`);
    }
    views.set(index, unpacked);
  }
  return views;
}

/** Whatever is not wanted keeps its place in the lists, but is empty. */
async function unpack(
  gltf: Gltf,
  wanted: Set<number>,
  views: Map<number, Uint8Array>,
  dracoPrimitives: GltfPrimitive[],
  decoders: Decoders,
): Promise<Accessor[]> {
  const resources = Object.fromEntries(views) as Record<string, Uint8Array<ArrayBuffer>>;
  resources.none = new Uint8Array();
  const json: GLTF.IGLTF = {
    asset: { version: '2.0' },
    extensionsUsed: [KHRDracoMeshCompression.EXTENSION_NAME],
    buffers: gltf.bufferViews.map((_, i) => ({
      uri: views.has(i) ? `${i}` : 'none',
      byteLength: 0,
    })),
    bufferViews: gltf.bufferViews.map(({ byteStride }, buffer) => ({
      buffer,
      byteStride,
      byteLength: views.get(buffer)?.length ?? 0,
    })),
    accessors: gltf.accessors.map((accessor, i) =>
      wanted.has(i)
        ? accessor
        : { type: accessor.type, componentType: accessor.componentType, count: 0 },
    ),
    meshes: dracoPrimitives.map(({ attributes, indices, extensions }) => ({
      primitives: [{ attributes, indices, extensions }],
    })),
  };
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const hasDraco = dracoPrimitives.length > 0;
  if (hasDraco)
    io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({
      'draco3d.decoder': await decoders.draco(),
    });
  try {
    return (await io.readJSON({ json, resources })).getRoot().listAccessors();
  } catch (error) {
    throw hasDraco ? new InputError('its Draco-compressed mesh is damaged') : error;
  }
}

function toNumbers(accessor: Accessor): Numbers {
  const values = new Float32Array(accessor.getArray() as ArrayLike<number>);
  const type = accessor.getComponentType();
  if (accessor.getNormalized())
    for (let i = 0; i < values.length; i++)
      values[i] = MathUtils.decodeNormalizedInt(values[i], type);
  const width = accessor.getElementSize();
  return { values, width, count: Math.floor(values.length / width) };
}

/** `primitives` are the ones that the wanted accessors belong to, some of which may be compressed. */
export async function decodeAccessors(
  gltf: Gltf,
  resources: Resources,
  wanted: Set<number>,
  primitives: GltfPrimitive[],
  decoders: Decoders,
): Promise<ReadAccessor> {
  checkUnpackedSize([...wanted].reduce((sum, i) => sum + unpackedBytesOf(gltf.accessors[i]), 0));
  const runs = [...wanted].flatMap((index) =>
    listRuns(gltf.accessors[index]).map((run) => ({ ...run, index })),
  );
  const dracoOf = (primitive: GltfPrimitive): { bufferView: number }[] => {
    const draco = primitive.extensions?.KHR_draco_mesh_compression;
    return draco ? [draco] : [];
  };
  const viewIndices = [...runs, ...primitives.flatMap(dracoOf)].map((use) => use.bufferView);
  const views = await readViews(gltf, resources, new Set(viewIndices));
  for (const run of runs) {
    const view = views.get(run.bufferView);
    const isTooLong = run.count > gltf.accessors[run.index].count;
    if (!view || isTooLong || !fits(run, view, gltf.bufferViews[run.bufferView].byteStride))
      throw new InputError(`accessors.${run.index}: it does not fit in its buffer view`);
  }

  const compressed = [...new Set(primitives)].filter((primitive) => dracoOf(primitive).length > 0);
  const accessors = await unpack(gltf, wanted, views, compressed, decoders);
  const read = new Map<number, Numbers>();
  return (index, purpose, ...widths) => {
    const numbers = read.get(index) ?? toNumbers(accessors[index]);
    read.set(index, numbers);
    if (!widths.includes(numbers.width))
      throw new InputError(
        `accessors.${index}: ${purpose} cannot be ${gltf.accessors[index].type}`,
      );
    return numbers;
  };
}

export function checkFinite(values: Iterable<number>, purpose: string): void {
  for (const value of values)
    if (!Number.isFinite(value))
      throw new InputError(`its ${purpose} include a value that is not a finite number`);
}
