// A glass palace, of closed parts that stand in and on one another: two storeys of rooms within a colonnade.
import * as THREE from 'three/webgpu';
import type { PlacedMesh } from '../../client/render/inspection/mesh-source.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { SheetMesh } from '../../shared/solids/sheets.ts';
import type { Camera } from '../../shared/view/scene.ts';

export const PALACE_OPACITY = 0.3;
export const PALACE_CAMERA: Camera = {
  position: createVector(-27, 27, 42),
  yaw: 33,
  pitch: -26,
  fieldOfView: 40,
};

const [WIDTH, DEPTH, STOREY] = [40, 26, 6];
const COLOURS = {
  floor: 0xd8c8a0,
  wall: 0x4090e0,
  partition: 0x50c070,
  column: 0xd04030,
  dome: 0xf0c030,
};

export interface Part {
  geometry: THREE.BufferGeometry;
  /** Of its middle, by which three.js sorts. */
  position: THREE.Vector3;
  colour: number;
}

/** With a quad for every two metres. */
function createBox(...sides: [number, number, number]) {
  return new THREE.BoxGeometry(...sides, ...sides.map((metres) => Math.ceil(metres / 2)));
}

function createColumn(height: number) {
  const shaft = Array.from({ length: 16 }, (_, ring) => {
    const up = ring / 15;
    return new THREE.Vector2(0.45 + 0.2 * (2 * up - 1) ** 8 - 0.08 * up, (up - 0.5) * height);
  });
  const [foot, head] = [-0.5, 0.5].map((up) => new THREE.Vector2(0, up * height));
  return new THREE.LatheGeometry([foot, ...shaft, head], 24);
}

export function createPalace() {
  const parts: Part[] = [];
  const add = (
    kind: keyof typeof COLOURS,
    geometry: THREE.BufferGeometry,
    ...at: [number, number, number]
  ) => parts.push({ geometry, position: new THREE.Vector3(...at), colour: COLOURS[kind] });
  const height = STOREY - 0.2;
  const column = createColumn(height);
  for (let level = 0; level <= 2; level++)
    add('floor', createBox(WIDTH, 0.4, DEPTH), 0, level * STOREY, 0);
  for (const y of [0.5 * STOREY, 1.5 * STOREY]) {
    for (const side of [-1, 1]) {
      for (let bay = 0; bay <= 12; bay++) add('column', column, bay * 3 - 18, y, side * 12);
      for (let bay = 1; bay < 8; bay++) add('column', column, side * 18, y, bay * 3 - 12);
      for (let bay = 0; bay < 8; bay++) add('column', column, bay * 3.75 - 13.125, y, side * 4);
      add('wall', createBox(30, height, 0.4), 0, y, side * 8);
      add('wall', createBox(0.4, height, 16), side * 15, y, 0);
    }
    for (const x of [-7.5, 0, 7.5]) add('partition', createBox(0.3, height, 16), x, y, 0);
    add('partition', createBox(30, height, 0.3), 0, y, 0);
  }
  add('dome', new THREE.SphereGeometry(4, 64, 40), 0, 2 * STOREY + 1, 0);
  return parts;
}

export function placeParts(parts: readonly Part[]): PlacedMesh[] {
  const meshes = new Map(parts.map(({ geometry }) => [geometry, meshOf(geometry)]));
  return parts.map(({ geometry, position, colour }) => {
    const fromEye = new THREE.Matrix4().setPosition(position.clone().sub(PALACE_CAMERA.position));
    const mesh = meshes.get(geometry) ?? meshOf(geometry);
    return { mesh, matrix: Float32Array.from(fromEye.elements), colour, opacity: PALACE_OPACITY };
  });
}

function meshOf({ attributes: { position, normal }, index }: THREE.BufferGeometry): SheetMesh {
  const corners = index?.array ?? [];
  const vertices = Float32Array.from({ length: position.count * 6 }, (_, i) =>
    (i % 6 < 3 ? position : normal).getComponent(Math.floor(i / 6), i % 3),
  );
  const triangles = Uint32Array.from({ length: (corners.length / 3) * 4 }, (_, i) =>
    i % 4 < 3 ? corners[i - (i >> 2)] : 0,
  );
  return { vertices, stride: 6, triangles };
}
