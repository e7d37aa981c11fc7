// Turns an outside file into a voxel object. It reads nothing but what its source hands it.
import { InputError, checkCount } from '../../errors.ts';
import type { Decoders } from '../../gltf/accessors.ts';
import { stemOf, type Source } from '../../source.ts';
import { decodeObject } from '../object-file.ts';
import { MAX_SIDE_VOXELS, countVoxels, type Solid } from '../solid.ts';
import type { Swatch, VoxelObject } from '../voxel-object.ts';
import { partOf, type Conversion, type OnProgress, type Warnings } from './conversion.ts';
import { detectFormat, type Format } from './detect-format.ts';
import { MAX_COLUMNS, MAX_FILE_BYTES } from './limits.ts';
import { readMesh } from './mesh-files/read-mesh.ts';
import type { Mesh } from './mesh/mesh.ts';
import { voxeliseMesh } from './mesh/voxelise-mesh.ts';
import { orientationOf, type UpAxis } from './orientation.ts';
import { resampleSolid, scaleSize } from './resample.ts';
import { readNrrd } from './scan/read-nrrd.ts';
import { readRaw, type RawOptions } from './scan/read-raw.ts';
import type { Volume } from './scan/volume.ts';
import { voxeliseScan } from './scan/voxelise-scan.ts';
import { DEFAULT_MESH_RESOLUTION, clampVoxelMetres } from './size.ts';
import { checkRunCount } from './slab-writer.ts';
import { readVox } from './vox/read-vox.ts';

export { DEFAULT_MESH_RESOLUTION };

/** The longest side of anything whose units are unknown. */
const USUAL_METRES = 2;
/** glTF is in metres, but a scene outside this range was most likely made in something else. */
const BELIEVABLE_METRES = { least: 0.25, most: 50 };
/** The share of the work that is done once a file is parsed. */
const PARSED = 0.1;

export interface ImportOptions extends RawOptions {
  /** Voxels along the longest side. */
  resolution?: number;
  /** Which of a mesh's or a scan's axes is up. */
  up?: UpAxis;
  /** Keeps only a mesh's surface, even if it is closed. */
  isHollow?: boolean;
  /** A scan's samples of at least this value are solid. */
  threshold?: number;
  /** Between a scan's samples, along its own axes. */
  spacing?: readonly number[];
  onProgress?: OnProgress;
}

export interface ImportedObject {
  object: VoxelObject;
  /** For a .vox file, those of all its models, each once. Otherwise those of the result. */
  sourceVoxels: number;
  /** Where a scan was cut. */
  threshold?: number;
  /** What was left out or changed, as lower-case phrases. */
  warnings: string[];
}

type Converted = Conversion & Pick<ImportedObject, 'threshold'>;

function checkOptions({ resolution = 1, threshold = 0, spacing = [1, 1, 1] }: ImportOptions): void {
  if (!Number.isInteger(resolution) || resolution < 1 || resolution > MAX_SIDE_VOXELS)
    throw new InputError(`the resolution must be a whole number from 1 to ${MAX_SIDE_VOXELS}`);
  if (!Number.isFinite(threshold)) throw new InputError('the threshold must be a number');
  if (spacing.length !== 3 || !spacing.every((step) => step > 0 && step < Infinity))
    throw new InputError('the spacing must be three numbers above 0');
}

function warnOfUnused(format: Format, options: ImportOptions, warnings: Warnings): void {
  const isScan = format === 'nrrd' || format === 'raw';
  const isMesh = !isScan && format !== 'vox' && format !== 'object';
  const uses: [unknown, boolean, string][] = [
    [options.resolution, format !== 'object', 'a resolution'],
    [options.up, isScan || isMesh, 'an up axis'],
    [options.isHollow, isMesh, 'hollowing'],
    [options.threshold, isScan, 'a threshold'],
    [options.spacing, isScan, 'a spacing'],
    [options.dimensions ?? options.sampleType, format === 'raw', 'a raw layout'],
  ];
  for (const [value, isUsed, name] of uses)
    if (value !== undefined && value !== false && !isUsed)
      warnings.add(`${name} does not apply to this kind of file, and is ignored`);
}

function describeSolid(solid: Solid, palette: Swatch[], metres = USUAL_METRES): Conversion {
  const voxelMetres = metres / Math.max(...solid.size);
  return {
    voxelMetres,
    isBlocky: false,
    palette,
    frames: [solid],
    sourceVoxels: countVoxels(solid),
  };
}

function convertMesh(
  mesh: Mesh,
  format: Format,
  options: ImportOptions,
  warnings: Warnings,
): Conversion {
  const { resolution = DEFAULT_MESH_RESOLUTION, up = 'y', isHollow } = options;
  const orientation = orientationOf(up);
  const turn = (_: number, at: number): number => {
    const { axis, sign } = orientation[at % 3];
    return sign * mesh.positions[at - (at % 3) + axis];
  };
  const upright = up === 'y' ? mesh : { ...mesh, positions: mesh.positions.map(turn) };
  const onProgress = partOf(options.onProgress, PARSED, 1);
  const { solid, palette, voxelUnits, closedHoles } = voxeliseMesh(upright, resolution, {
    isHollow,
    onProgress,
  });
  if (solid.runs.length === 0) throw new InputError('its textures cut all of it away');
  if (closedHoles > 0) warnings.add(`small holes in its surface are closed (${closedHoles})`);
  const length = voxelUnits * resolution;
  const isInMetres =
    format === 'gltf' && length >= BELIEVABLE_METRES.least && length <= BELIEVABLE_METRES.most;
  return describeSolid(solid, palette, isInMetres ? length : undefined);
}

function convertScan(volume: Volume, options: ImportOptions): Converted {
  const { spacing = volume.spacing, up } = options;
  const orientation = up ? orientationOf(up) : volume.orientation;
  const onProgress = partOf(options.onProgress, PARSED, 1);
  const { solid, palette, threshold } = voxeliseScan(
    { ...volume, spacing, orientation },
    options,
    onProgress,
  );
  return { ...describeSolid(solid, palette), threshold };
}

function convertVox(
  bytes: Uint8Array,
  { resolution, onProgress }: ImportOptions,
  warnings: Warnings,
): Conversion {
  if (resolution === undefined) return readVox(bytes, warnings, onProgress);
  const own = readVox(bytes, warnings, partOf(onProgress, 0, 0.5));
  const size = scaleSize(own.frames[0].size, resolution);
  checkCount(size[0] * size[2] * own.frames.length, MAX_COLUMNS, 'columns over all its frames');
  let runCount = 0;
  const frames = own.frames.map((frame, i) => {
    const solid = resampleSolid(frame, size);
    checkRunCount((runCount += solid.runs.length));
    onProgress?.((1 + (i + 1) / own.frames.length) / 2);
    return solid;
  });
  return {
    ...own,
    frames,
    voxelMetres: (own.voxelMetres * Math.max(...own.frames[0].size)) / resolution,
  };
}

async function convert(
  source: Source,
  format: Exclude<Format, 'object'>,
  decoders: Decoders,
  options: ImportOptions,
  warnings: Warnings,
): Promise<Converted> {
  if (format === 'vox') return convertVox(source.bytes, options, warnings);
  if (format === 'nrrd') return convertScan(await readNrrd(source), options);
  if (format === 'raw') return convertScan(readRaw(source, options, warnings), options);
  return convertMesh(await readMesh(source, format, decoders, warnings), format, options, warnings);
}

/** Throws an InputError that names the cause if the file cannot be used. An object file is read as it is. */
export async function importObject(
  source: Source,
  decoders: Decoders,
  options: ImportOptions = {},
): Promise<ImportedObject> {
  if (source.bytes.length > MAX_FILE_BYTES)
    throw new InputError(`it is larger than the limit of ${MAX_FILE_BYTES >> 20} MB`);
  checkOptions(options);
  const warnings: Warnings = new Set();
  const format = detectFormat(source, options.dimensions !== undefined);
  warnOfUnused(format, options, warnings);
  options.onProgress?.(0);
  if (format === 'object') {
    const object = decodeObject(source.bytes);
    options.onProgress?.(1);
    return { object, sourceVoxels: countVoxels(object.frames[0]), warnings: [...warnings] };
  }
  const { sourceVoxels, threshold, ...fields } = await convert(
    source,
    format,
    decoders,
    options,
    warnings,
  );
  const object = {
    ...fields,
    name: stemOf(source),
    voxelMetres: clampVoxelMetres(fields.voxelMetres),
  };
  return { object, sourceVoxels, threshold, warnings: [...warnings] };
}
