// Roughly where everyone in a world is, for the map and the player list. Little-endian, for each player:
// id (u32), x and z in metres (2 × i32), y in metres (i16), yaw (u8).
import { wrap } from '../maths/scalar.ts';
import type { Vector } from '../maths/vector.ts';

export const WHEREABOUTS_ENTRY_BYTES = 15;
/** As much as one player may ask for. It comes out of their budget for motion. */
export const WHEREABOUTS_BYTES_PER_SECOND = 2000;
const STEPS_PER_DEGREE = 256 / 360;

export interface Whereabouts extends Vector {
  id: number;
  yaw: number;
}

export function packWhereabouts(players: readonly Whereabouts[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(players.length * WHEREABOUTS_ENTRY_BYTES));
  players.forEach(({ id, x, y, z, yaw }, index) => {
    const at = index * WHEREABOUTS_ENTRY_BYTES;
    view.setUint32(at, id, true);
    view.setInt32(at + 4, Math.round(x), true);
    view.setInt32(at + 8, Math.round(z), true);
    view.setInt16(at + 12, Math.round(y), true);
    view.setUint8(at + 14, wrap(Math.round(yaw * STEPS_PER_DEGREE), 256));
  });
  return new Uint8Array(view.buffer);
}

export function unpackWhereabouts(bytes: Uint8Array): Whereabouts[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.byteLength / WHEREABOUTS_ENTRY_BYTES }, (_, index) => {
    const at = index * WHEREABOUTS_ENTRY_BYTES;
    return {
      id: view.getUint32(at, true),
      x: view.getInt32(at + 4, true),
      z: view.getInt32(at + 8, true),
      y: view.getInt16(at + 12, true),
      yaw: view.getUint8(at + 14) / STEPS_PER_DEGREE,
    };
  });
}
