// The handles on the chosen part: a dot at each end that moves it, and a ring around that which sizes it.
import { mat4, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { placeAlong, tipOf } from '../../../shared/creatures/anatomy.ts';
import { movePart, setPart } from '../../../shared/creatures/sculpting/change-parts.ts';
import { RADIUS_RANGE, type Part, type Place } from '../../../shared/creatures/species.ts';
import { setDirection } from '../../../shared/maths/angles.ts';
import { clamp } from '../../../shared/maths/scalar.ts';
import { createVector, toTuple } from '../../../shared/maths/vector.ts';
import type { Drag } from '../../ui/drag.ts';
import type { ScreenPoint } from '../viewport.ts';
import type { Sculptor } from './sculptor.ts';

const DOT_PIXELS = 9;
const RING_PIXELS = 6;
/** A press that moves less than this is a click. */
const SLOP_PIXELS = 3;
const [CHOSEN, OTHERS] = ['#ffc95c', '#ffffff88'];

type Grip = 'at' | 'to' | 'whole';

interface Handle extends ScreenPoint {
  place: Place;
  /** A dot moves the part, and a ring of this many pixels changes some of its radii. */
  grip?: Grip;
  ring?: { pixels: number; radii: number[] };
}

export function scaleRadii({ radii }: Part, factor: number, which = [0, 1]): Part['radii'] {
  const scale = (i: number): number =>
    which.includes(i) ? Number(clamp(radii[i] * factor, ...RADIUS_RANGE).toFixed(3)) : radii[i];
  return [scale(0), scale(1)];
}

export class Handles {
  /** How far above its own floor the creature is shown, which is not 0 only during a drag. */
  rise = 0;

  constructor(private readonly sculptor: Sculptor) {}

  draw(): void {
    const { bench, rig, partId } = this.sculptor;
    const { viewport } = bench;
    const { pen, hover } = viewport;
    for (const bone of rig.body.bones) {
      const ends = [bone.at, tipOf(bone)].map((place) => this.toStage(bone.id, place));
      viewport.stroke(ends, bone.id === partId ? CHOSEN : OTHERS, bone.shape === 'ball' ? 5 : 1.5);
    }
    if (!this.sculptor.isOnPart) return;
    const hovered = hover && this.find(hover);
    for (const { x, y, place, grip, ring } of this.list()) {
      const isHovered = hovered?.x === x && hovered.y === y && hovered.grip === grip;
      if (grip) viewport.stroke([this.toStage(partId, place)], CHOSEN, isHovered ? 15 : 11);
      if (!ring) continue;
      pen.beginPath();
      pen.arc(x, y, ring.pixels, 0, 2 * Math.PI);
      Object.assign(pen, { strokeStyle: CHOSEN, lineWidth: isHovered ? 3.5 : 1.2 }).stroke();
    }
  }

  grab(event: PointerEvent): Drag | undefined {
    const handle = this.sculptor.isOnPart ? this.find(event) : undefined;
    if (handle?.grip) return this.drag(event, handle.grip, handle.place);
    if (!handle?.ring) return undefined;
    const { draft, partId, bench } = this.sculptor;
    const { radii } = handle.ring;
    const gapOf = (at: MouseEvent): number => {
      const { x, y } = bench.viewport.pointerAt(at);
      return Math.hypot(x - handle.x, y - handle.y);
    };
    return {
      move: (next) =>
        draft.change('size a part', (_, start) =>
          setPart(start, partId, {
            radii: scaleRadii(start.parts[partId], gapOf(next) / gapOf(event), radii),
          }),
        ),
      end: () => draft.commit(),
    };
  }

  /** Moves the chosen part in the plane that faces the camera. One that is on the middle stays there while mirroring is on. */
  drag(press: PointerEvent, grip: Grip, place: Place, label = 'move a part'): Drag {
    const { draft, partId, part, species, bench, isMirrored } = this.sculptor;
    const { viewport } = bench;
    const held = this.toStage(partId, place);
    const toRest = mat4.invert(this.matrixOf(partId));
    const sight = toTuple(setDirection(createVector(), viewport.camera.yaw, viewport.camera.pitch));
    const placeUnder = (event: MouseEvent): Vec3 => {
      const { from, direction } = viewport.rayAt(event);
      const range = vec3.dot(vec3.subtract(held, from), sight) / vec3.dot(direction, sight);
      return vec3.transformMat4(vec3.addScaled(from, direction, range), toRest);
    };
    const first = placeUnder(press);
    const isCentred = isMirrored && part.at[0] === 0 && tipOf(part)[0] === 0;
    let hasMoved = false;
    return {
      move(event): void {
        hasMoved ||=
          Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLOP_PIXELS;
        const [x, y, z] = vec3.subtract(placeUnder(event), first);
        if (hasMoved)
          draft.change(label, () => movePart(species, partId, grip, [isCentred ? 0 : x, y, z]));
      },
      end: () => draft.commit(),
    };
  }

  /** From the document to the stage, as the bone is posed on show. */
  private matrixOf(id: string): Mat4 {
    const { skinned, rig } = this.sculptor;
    const bone = skinned?.body.bones.findIndex((other) => other.id === id) ?? -1;
    const { low } = skinned?.body ?? rig.body;
    const posed = skinned && bone >= 0 ? skinned.bones[bone] : mat4.translation([0, -low[1], 0]);
    return mat4.multiply(mat4.translation([0, this.rise, 0]), posed);
  }

  private toStage(id: string, place: Place): Vec3 {
    return vec3.transformMat4(place, this.matrixOf(id));
  }

  private list(): Handle[] {
    const { part, partId, bench } = this.sculptor;
    const at = (place: Place): Handle => ({
      ...bench.viewport.project(this.toStage(partId, place)),
      place,
    });
    const ringAt = (place: Place, radii: number[]): Handle => {
      const metres = Math.max(...radii.map((i) => part.radii[i]));
      const pixels = Math.max(
        2 * DOT_PIXELS,
        metres * bench.viewport.pixelsPerMetre(at(place).depth),
      );
      return { ...at(place), ring: { pixels, radii } };
    };
    const start: Handle = { ...at(part.at), grip: 'at' };
    if (part.shape === 'ball') return [start, ringAt(part.at, [0])];
    const rings =
      part.shape === 'segment'
        ? [ringAt(part.at, [0]), ringAt(part.to, [1])]
        : [ringAt(placeAlong(part, 0.5), [0, 1])];
    return [{ ...at(part.to), grip: 'to' }, start, ...rings];
  }

  private find(event: MouseEvent): Handle | undefined {
    const pointer = this.sculptor.bench.viewport.pointerAt(event);
    return this.list().find(({ x, y, ring }) => {
      const gap = Math.hypot(x - pointer.x, y - pointer.y);
      return ring ? Math.abs(gap - ring.pixels) < RING_PIXELS : gap < DOT_PIXELS;
    });
  }
}
