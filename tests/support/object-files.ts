// Writes small meshes in the formats that objects are imported from, and imports them in this process.
import { nodeDecoders } from '../../cli/source.ts';
import { importObject, type ImportOptions } from '../../shared/voxels/import/import-object.ts';
import { decodeObject, encodeObject } from '../../shared/voxels/object-file.ts';
import { voxelAt } from '../../shared/voxels/solid.ts';
import type { VoxelObject } from '../../shared/voxels/voxel-object.ts';

export type Contents = Uint8Array | string;

export interface Shape {
  points: number[][];
  faces: number[][];
}

export function toBytes(...parts: Contents[]) {
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

/** The object has been through an object file. */
export async function importFile(
  name: string,
  contents: Contents,
  options: ImportOptions = {},
  files: Record<string, Contents> = {},
) {
  const readResource = (path: string) =>
    Promise.resolve(path in files ? toBytes(files[path]) : undefined);
  const imported = await importObject(
    { name, bytes: toBytes(contents), readResource },
    nodeDecoders,
    options,
  );
  const object = decodeObject(encodeObject(imported.object));
  return { ...imported, object, solid: object.frames[0] };
}

export function swatchAt({ frames, palette }: VoxelObject, x: number, y: number, z: number) {
  const colour = voxelAt(frames[0], x, y, z);
  return colour > 0 ? palette[colour - 1] : undefined;
}

/** An outline in x and y, drawn out along z. Its two ends are the first faces. */
export function createPrism(outline: number[][], depth: number): Shape {
  const count = outline.length;
  const ring = [...outline.keys()];
  return {
    points: [0, depth].flatMap((z) => outline.map(([x, y]) => [x, y, z])),
    faces: [
      ring.toReversed(),
      ring.map((i) => i + count),
      ...ring.map((i) => [i, (i + 1) % count, ((i + 1) % count) + count, i + count]),
    ],
  };
}

export function parsePoints(text: string) {
  return text.split(', ').map((point) => point.split(' ').map(Number));
}

export const CUBE = createPrism(parsePoints('0 0, 1 0, 1 1, 0 1'), 1);

/** Right only for convex faces. */
export function toTriangles({ faces }: Shape) {
  return faces.flatMap((face) => face.slice(2).map((last, i) => [face[0], face[i + 1], last]));
}

export function toObj({ points, faces }: Shape, indexOf = (vertex: number) => `${vertex + 1}`) {
  const lines = [
    ...points.map((point) => `v ${point.join(' ')}`),
    ...faces.map((face) => `f ${face.map(indexOf).join(' ')}`),
  ];
  return `${lines.join('\n')}\n`;
}

export function toFloats(values: number[], isLittleEndian = true) {
  const bytes = Buffer.from(Float32Array.from(values).buffer);
  return isLittleEndian ? bytes : bytes.swap32();
}

export function toPlyHeader(format: string, ...lines: string[]) {
  return ['ply', `format ${format} 1.0`, ...lines, 'end_header', ''].join('\n');
}

export const PLY_POSITION = ['x', 'y', 'z'].map((name) => `property float ${name}`);

export function toPly({ points, faces }: Shape, format = 'ascii') {
  const header = toPlyHeader(
    format,
    `element vertex ${points.length}`,
    ...PLY_POSITION,
    `element face ${faces.length}`,
    'property list uchar uchar vertex_indices',
  );
  const lists = faces.map((face) => [face.length, ...face]);
  if (format === 'ascii')
    return toBytes(header, ...[...points, ...lists].map((row) => `${row.join(' ')}\n`));
  return toBytes(
    header,
    toFloats(points.flat(), format === 'binary_little_endian'),
    Uint8Array.from(lists.flat()),
  );
}

export function toTextStl(shape: Shape) {
  const facets = toTriangles(shape).flatMap((triangle) => [
    'facet normal 0 0 0',
    'outer loop',
    ...triangle.map((vertex) => `vertex ${shape.points[vertex].join(' ')}`),
    'endloop',
    'endfacet',
  ]);
  return ['solid shape', ...facets, 'endsolid shape', ''].join('\n');
}

export function toBinaryStl(shape: Shape, title = 'solid, as text begins', spare = 0) {
  const triangles = toTriangles(shape);
  return toBytes(
    title.padEnd(80),
    new Uint8Array(Uint32Array.of(triangles.length).buffer),
    ...triangles.flatMap((triangle) => [
      toFloats([0, 0, 0, ...triangle.flatMap((vertex) => shape.points[vertex])]),
      Uint8Array.of(spare, spare >> 8),
    ]),
  );
}

/** The ways in which people and their editors save the same text. */
export const SAVED_FORMS: Record<string, (text: string) => Contents> = {
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'unmarked big-endian UTF-16': (text) => Buffer.from(text, 'utf16le').swap16(),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'no last line end': (text) => text.trimEnd(),
  'a comment in Latin-1': (text) => Buffer.from(text.replace('\n', '\n# café\n'), 'latin1'),
};
