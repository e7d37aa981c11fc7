// Edits as bytes, for the wire and for storage. Little-endian:
//
//   0   id (u32)              19  tool (u8)        23  normal (3 × i8)
//   4   x, y, z (3 × 5 bytes) 20  material (u8)    26  plane offset (i16)
//                             21  radius (u16)
//
// A coordinate is a 4 m cell (i32) and an offset in it (u8). Lengths are in 1/64 m.
import { AXES } from '../../maths/vector.ts';
import { EDIT_STEPS_PER_METRE, TOOLS, type Edit } from './edit.ts';

export const EDIT_BYTES = 28;
export const MATERIAL_BYTE = 20;
const STEPS_PER_CELL = 256;

export function packEdits(edits: readonly Edit[]): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(edits.length * EDIT_BYTES));
  edits.forEach((edit, index) => {
    const at = index * EDIT_BYTES;
    view.setUint32(at, edit.id, true);
    AXES.forEach((axis, i) => {
      const steps = edit[axis] * EDIT_STEPS_PER_METRE;
      const cell = Math.floor(steps / STEPS_PER_CELL);
      view.setInt32(at + 4 + i * 5, cell, true);
      view.setUint8(at + 8 + i * 5, steps - cell * STEPS_PER_CELL);
      view.setInt8(at + 23 + i, edit.normal[axis]);
    });
    view.setUint8(at + 19, TOOLS.indexOf(edit.tool));
    view.setUint8(at + MATERIAL_BYTE, edit.material);
    view.setUint16(at + 21, edit.radius * EDIT_STEPS_PER_METRE, true);
    view.setInt16(at + 26, edit.offset * EDIT_STEPS_PER_METRE, true);
  });
  return new Uint8Array(view.buffer);
}

export function unpackEdits(bytes: Uint8Array): Edit[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const coordinate = (at: number): number =>
    (view.getInt32(at, true) * STEPS_PER_CELL + view.getUint8(at + 4)) / EDIT_STEPS_PER_METRE;
  const edits: Edit[] = [];
  for (let at = 0; at + EDIT_BYTES <= bytes.byteLength; at += EDIT_BYTES) {
    edits.push({
      id: view.getUint32(at, true),
      x: coordinate(at + 4),
      y: coordinate(at + 9),
      z: coordinate(at + 14),
      tool: TOOLS[view.getUint8(at + 19)],
      material: view.getUint8(at + MATERIAL_BYTE),
      radius: view.getUint16(at + 21, true) / EDIT_STEPS_PER_METRE,
      normal: { x: view.getInt8(at + 23), y: view.getInt8(at + 24), z: view.getInt8(at + 25) },
      offset: view.getInt16(at + 26, true) / EDIT_STEPS_PER_METRE,
    });
  }
  return edits;
}
