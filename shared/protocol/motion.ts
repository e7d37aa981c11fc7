// Where nearby entities are, packed for one viewer. Little-endian:
//
//   header  tick (u32), the viewer's 16 m cell (3 × i32), the number of entries (u16)
//   entry   id (u32), kind and mode (u8), offset from the cell in 1/64 m (3 × i16), yaw (u8), pitch (i8),
//           and the animation: gait, its phase, gesture, its phase (4 × u8). A creature's gait is its
//           action. A prop has its rotation in place of those last six bytes: x, y and z of a
//           quaternion whose w is positive (3 × i16)
//   then    the ids (u32) of entities that have left the view
import type { Animation } from '../characters/step-animation.ts';
import type { Rotation } from '../maths/rotation.ts';
import { wrap } from '../maths/scalar.ts';
import { AXES, createVector, setVector, type Vector } from '../maths/vector.ts';

export const Kind = { player: 0, ball: 1, prop: 2, creature: 3 } as const;

/** Packets go out every this many ticks. */
export const MOTION_INTERVAL_TICKS = 2;
/** An offset reaches 512 m, which must cover these and the cell. */
export const VIEW_RADIUS_METRES = 400;
export const LEAVE_RADIUS_METRES = 440;

export const MOTION_HEADER_BYTES = 18;
export const MOTION_ENTRY_BYTES = 17;
const CELL_METRES = 16;
const STEPS_PER_METRE = 64;
const STEPS_PER_DEGREE = 256 / 360;
const STEPS_PER_PHASE = 255;
const ROTATION_STEPS = 0x7fff;

export interface Motion extends Vector, Animation {
  id: number;
  kind: number;
  mode: number;
  yaw: number;
  pitch: number;
  /** Only a prop has one. */
  rotation?: Rotation;
}

export function createMotion(id = 0, kind: number = Kind.player): Motion {
  return {
    id,
    kind,
    mode: 0,
    x: 0,
    y: 0,
    z: 0,
    yaw: 0,
    pitch: 0,
    gait: 0,
    phase: 0,
    gesture: 0,
    gesturePhase: 0,
  };
}

export interface MotionPacket {
  tick: number;
  moved: Motion[];
  gone: number[];
}

function packRotation(view: DataView, at: number, rotation: Rotation): void {
  const steps = rotation.w < 0 ? -ROTATION_STEPS : ROTATION_STEPS;
  AXES.forEach((axis, i) => view.setInt16(at + 2 * i, Math.round(rotation[axis] * steps), true));
}

function unpackRotation(view: DataView, at: number): Rotation {
  const [x, y, z] = AXES.map((_, i) => view.getInt16(at + 2 * i, true) / ROTATION_STEPS);
  return { x, y, z, w: Math.sqrt(Math.max(0, 1 - x * x - y * y - z * z)) };
}

export function packMotion({ tick, moved, gone }: MotionPacket, viewer: Vector): Uint8Array {
  const view = new DataView(
    new ArrayBuffer(MOTION_HEADER_BYTES + moved.length * MOTION_ENTRY_BYTES + gone.length * 4),
  );
  const cell = createVector(
    Math.round(viewer.x / CELL_METRES),
    Math.round(viewer.y / CELL_METRES),
    Math.round(viewer.z / CELL_METRES),
  );
  view.setUint32(0, tick, true);
  view.setInt32(4, cell.x, true);
  view.setInt32(8, cell.y, true);
  view.setInt32(12, cell.z, true);
  view.setUint16(16, moved.length, true);
  let at = MOTION_HEADER_BYTES;
  for (const motion of moved) {
    const { id, kind, mode, x, y, z, yaw, pitch, gait, phase, gesture, gesturePhase } = motion;
    view.setUint32(at, id, true);
    view.setUint8(at + 4, (kind << 4) | mode);
    view.setInt16(at + 5, Math.round((x - cell.x * CELL_METRES) * STEPS_PER_METRE), true);
    view.setInt16(at + 7, Math.round((y - cell.y * CELL_METRES) * STEPS_PER_METRE), true);
    view.setInt16(at + 9, Math.round((z - cell.z * CELL_METRES) * STEPS_PER_METRE), true);
    view.setUint8(at + 11, wrap(Math.round(yaw * STEPS_PER_DEGREE), 256));
    view.setInt8(at + 12, Math.round(pitch * STEPS_PER_DEGREE));
    view.setUint8(at + 13, gait);
    view.setUint8(at + 14, Math.round(phase * STEPS_PER_PHASE));
    view.setUint8(at + 15, gesture);
    view.setUint8(at + 16, Math.round(gesturePhase * STEPS_PER_PHASE));
    if (motion.rotation) packRotation(view, at + 11, motion.rotation);
    at += MOTION_ENTRY_BYTES;
  }
  gone.forEach((id, i) => view.setUint32(at + i * 4, id, true));
  return new Uint8Array(view.buffer);
}

export function unpackMotion(bytes: Uint8Array): MotionPacket {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const coordinate = (axis: number, entry: number): number =>
    view.getInt32(4 + axis * 4, true) * CELL_METRES +
    view.getInt16(entry + 5 + axis * 2, true) / STEPS_PER_METRE;
  const packet: MotionPacket = { tick: view.getUint32(0, true), moved: [], gone: [] };
  let at = MOTION_HEADER_BYTES;
  for (let left = view.getUint16(16, true); left > 0; left--, at += MOTION_ENTRY_BYTES) {
    const motion = createMotion(view.getUint32(at, true), view.getUint8(at + 4) >> 4);
    setVector(motion, coordinate(0, at), coordinate(1, at), coordinate(2, at));
    packet.moved.push(motion);
    if (motion.kind === Kind.prop) {
      motion.rotation = unpackRotation(view, at + 11);
      continue;
    }
    motion.mode = view.getUint8(at + 4) & 0xf;
    motion.yaw = view.getUint8(at + 11) / STEPS_PER_DEGREE;
    motion.pitch = view.getInt8(at + 12) / STEPS_PER_DEGREE;
    motion.gait = view.getUint8(at + 13);
    motion.phase = view.getUint8(at + 14) / STEPS_PER_PHASE;
    motion.gesture = view.getUint8(at + 15);
    motion.gesturePhase = view.getUint8(at + 16) / STEPS_PER_PHASE;
  }
  for (; at < bytes.byteLength; at += 4) packet.gone.push(view.getUint32(at, true));
  return packet;
}
