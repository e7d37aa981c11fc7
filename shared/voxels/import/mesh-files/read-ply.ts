// Reads PLY: polygons, strips or bare points, with vertex colours, face colours or textures.
import { InputError } from '../../../errors.ts';
import type { Source } from '../../../source.ts';
import type { Warnings } from '../conversion.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { ImageReader } from './images.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { packColour } from './paint.ts';
import { openPly, type Element, type PlyFile, type Row } from './ply-file.ts';

const STRIP_END = -1;
/** The value of a channel at its brightest, by its type. Any other type of whole number holds a byte. */
const BRIGHTEST: Record<string, number | undefined> = { float32: 1, float64: 1, uint16: 0xffff };

interface Reading {
  file: PlyFile;
  builder: MeshBuilder;
  /** Two for each vertex, if vertices have them. */
  uvs: number[];
}

/** The place of the property with any of these names, or -1. */
function findProperty({ properties }: Element, ...names: string[]): number {
  return properties.findIndex(({ name }) => names.includes(name));
}

function createColourReader(element: Element): (row: Row) => number {
  const [red, green, blue] = ['red', 'green', 'blue'].map((name) =>
    findProperty(element, name, name[0], `diffuse_${name}`),
  );
  if (Math.min(red, green, blue) < 0) return () => 0;
  const most = BRIGHTEST[element.properties[red].type.name] ?? 255;
  return (row) => {
    // Some programs declare fractions and write bytes.
    const isBytes = most === 1 && Math.max(row[red][0], row[green][0], row[blue][0]) >= 2;
    return packColour(row[red][0], row[green][0], row[blue][0], isBytes ? 255 : most);
  };
}

function readVertices(element: Element, { file, builder, uvs }: Reading): void {
  const [x, y, z] = ['x', 'y', 'z'].map((name) => findProperty(element, name));
  if (Math.min(x, y, z) < 0) throw new InputError('its vertices do not have all of x, y and z');
  const u = findProperty(element, 's', 'u', 'texture_u', 'texture_s');
  const v = findProperty(element, 't', 'v', 'texture_v', 'texture_t');
  const colourOf = createColourReader(element);
  file.readRows(element, (row) => {
    builder.addVertex(row[x][0], row[y][0], row[z][0], colourOf(row));
    if (u >= 0 && v >= 0) uvs.push(row[u][0], row[v][0]);
  });
}

function addCorner({ builder, uvs }: Reading, vertex: number): void {
  if (vertex * 2 < uvs.length) builder.addCorner(vertex, uvs[vertex * 2], 1 - uvs[vertex * 2 + 1]);
  else builder.addCorner(vertex);
}

function addPolygon(reading: Reading, vertices: readonly number[], uvs: readonly number[]): void {
  vertices.forEach((vertex, i) => {
    if (i * 2 < uvs.length) reading.builder.addCorner(vertex, uvs[i * 2], 1 - uvs[i * 2 + 1]);
    else addCorner(reading, vertex);
  });
}

function readFaces(element: Element, reading: Reading): void {
  const { file, builder } = reading;
  const indices = findProperty(element, 'vertex_indices', 'vertex_index');
  if (indices < 0) throw new InputError('its faces have no vertex_indices');
  const uvs = findProperty(element, 'texcoord');
  const textureNumber = findProperty(element, 'texnumber');
  const colourOf = createColourReader(element);
  file.readRows(element, (row) => {
    const vertices = row[indices];
    const texture = textureNumber < 0 ? 0 : row[textureNumber][0];
    const look = texture in file.textures ? texture + 1 : 0;
    if (element.name === 'tristrips') {
      for (let end = 3; end <= vertices.length; end++) {
        const triangle = vertices.slice(end - 3, end);
        if (triangle.includes(STRIP_END)) continue;
        addPolygon(reading, triangle, []);
        builder.endFace(colourOf(row), look);
      }
    } else if (vertices.length >= 3) {
      addPolygon(reading, vertices, uvs < 0 ? [] : row[uvs]);
      builder.endFace(colourOf(row), look);
    }
  });
}

export async function readPly(source: Source, warnings: Warnings): Promise<Mesh> {
  const file = openPly(source.bytes);
  const builder = new MeshBuilder();
  const reading: Reading = { file, builder, uvs: [] };
  for (const element of file.elements) {
    if (element.name === 'vertex') readVertices(element, reading);
    else if (element.count > 0 && ['face', 'tristrips'].includes(element.name))
      readFaces(element, reading);
    else file.readRows(element, () => undefined);
  }
  if (builder.triangleCount === 0 && builder.vertexCount > 0) {
    warnings.add('it has no faces, so each of its points becomes a voxel');
    for (let vertex = 0; vertex < builder.vertexCount; vertex++) {
      addPolygon(reading, [vertex, vertex, vertex], []);
      builder.endFace();
    }
  }
  const images = new ImageReader(source, warnings);
  for (const path of file.textures) builder.looks.push({ image: await images.read(path) });
  return builder.finish();
}
