// Writes one static mesh as a .glb file.
import { Document, NodeIO, type Accessor, type TypedArray, type vec4 } from '@gltf-transform/core';

export interface StaticMesh {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  uvs?: Float32Array<ArrayBuffer>;
  /** Linear red, green and blue. */
  colours?: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
}

/** The colour is linear red, green, blue and alpha. */
export function encodeGlb(name: string, mesh: StaticMesh, colour: number[]): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const store = (label: string, type: 'SCALAR' | 'VEC2' | 'VEC3', values: TypedArray): Accessor =>
    document.createAccessor(label, buffer).setType(type).setArray(values);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', store('positions', 'VEC3', mesh.positions))
    .setAttribute('NORMAL', store('normals', 'VEC3', mesh.normals))
    .setIndices(store('indices', 'SCALAR', mesh.indices))
    .setMaterial(
      document
        .createMaterial(name)
        .setBaseColorFactor(colour as vec4)
        .setMetallicFactor(0),
    );
  if (mesh.uvs) primitive.setAttribute('TEXCOORD_0', store('uvs', 'VEC2', mesh.uvs));
  if (mesh.colours) primitive.setAttribute('COLOR_0', store('colours', 'VEC3', mesh.colours));
  const node = document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive));
  document.getRoot().setDefaultScene(document.createScene().addChild(node));
  return new NodeIO().writeBinary(document);
}
