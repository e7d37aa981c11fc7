// Eyes, hats and carried objects, which ride on a joint without being part of the skin.
import { mat4, quat, vec3, type Mat4 } from 'wgpu-matrix';

import { setArc } from '../../characters/posing/reach.ts';
import type { Body } from '../body/body.ts';
import type { Attachment } from '../species.ts';
import { Particles } from './particles.ts';
import { COLOUR, Finish, NORMAL, VERTEX_WORDS } from './skin-mesh.ts';
import { Surface } from './surface.ts';

const SIDES = 14;
const [WHITE, BLACK, RIBBON] = [0xfffdf6, 0x17121a, 0xd9483b];
/** The share of its height that an eye keeps when it is shut. */
const SHUT_HEIGHT = 0.13;
/** Eyes look more nearly ahead than the skin under them does, and hats stand more nearly upright. */
const EYE_BIAS = [0, 0, 0.8];
const UPRIGHT_BIAS = [0, 1, 0];

/** A band of one colour, turned about y: a radius and a height for each ring. No colour means the attachment's. */
type Band = readonly [colour: number | undefined, ...rings: number[]];

function arc(fromDegrees: number, toDegrees: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const radians = ((fromDegrees + ((toDegrees - fromDegrees) * step) / steps) * Math.PI) / 180;
    return [Math.sin(radians) / 2, Math.cos(radians) * 0.36 - 0.06];
  }).flat();
}

/** All are 1 wide, and go from the rim up to the middle. */
const BANDS: Record<Attachment['kind'], readonly Band[]> = {
  eye: [
    [WHITE, ...arc(120, 48, 3)],
    [undefined, ...arc(48, 36, 1)],
    [BLACK, ...arc(36, 0, 2)],
  ],
  'top hat': [
    [undefined, 0, -0.04, 0.48, -0.04, 0.52, 0.01, 0.3, 0.02],
    [RIBBON, 0.3, 0.02, 0.31, 0.15],
    [undefined, 0.3, 0.15, 0.34, 0.58, 0.32, 0.61, 0, 0.62],
  ],
  'sun hat': [
    [undefined, 0, -0.05, 0.49, -0.1, 0.5, -0.07, 0.24, 0],
    [RIBBON, 0.24, 0, 0.235, 0.07],
    [undefined, 0.23, 0.07, 0.2, 0.17, 0.11, 0.22, 0, 0.23],
  ],
  'party hat': [
    [undefined, 0, -0.12, 0.5, -0.12, 0.38, 0.24],
    [WHITE, 0.38, 0.24, 0.28, 0.54],
    [undefined, 0.28, 0.54, 0.04, 1.2],
    [WHITE, 0.04, 1.2, 0.13, 1.27, 0.11, 1.39, 0, 1.43],
  ],
  object: [],
};
const GLINT: Band = [WHITE, 0.075, -0.02, 0.06, 0.01, 0, 0.02];
const GLINT_AT = [0.11, 0.283, -0.11];

export interface Ornament {
  readonly attachment: Attachment;
  readonly bone: number;
  /** From its own space, where it stands on the origin and is 1 wide, to the document's. */
  readonly frame: Mat4;
  /** Each vertex's position and normal, and its colour. */
  readonly corners: Float32Array;
  readonly colours: Uint32Array;
  readonly indices: Uint16Array;
}

type Turning = Record<'corners' | 'colours' | 'indices', number[]>;

function turnBand(out: Turning, band: Band, colour: number, at: readonly number[]): void {
  const [, ...rings] = band;
  for (let ring = 0; ring < rings.length; ring += 2) {
    const [before, after] = [Math.max(0, ring - 2), Math.min(rings.length - 2, ring + 2)];
    const [outward, up] = [rings[after + 1] - rings[before + 1], rings[before] - rings[after]];
    const first = out.colours.length;
    for (let side = 0; side < SIDES; side++) {
      const [x, z] = [Math.sin, Math.cos].map((of) => of((2 * Math.PI * side) / SIDES));
      const position = vec3.add([x * rings[ring], rings[ring + 1], z * rings[ring]], [...at]);
      out.corners.push(...position, ...vec3.normalize([x * outward, up, z * outward]));
      out.colours.push(colour);
      const [here, next] = [first + side, first + ((side + 1) % SIDES)];
      if (ring > 0) out.indices.push(here - SIDES, next - SIDES, next, here - SIDES, next, here);
    }
  }
}

/** Stands it on the skin, so that it stays there when the part under it is resized. */
function findFrame(surface: Surface, attachment: Attachment, bone: number): Mat4 {
  const probe = new Particles(1);
  probe.vertices.set(attachment.at);
  probe.owners[0] = bone;
  for (let tries = 0; tries < 4; tries++) surface.project(probe, 0);
  const bias = attachment.kind === 'eye' ? EYE_BIAS : UPRIGHT_BIAS;
  const axis = vec3.add(probe.vertices.subarray(NORMAL), bias);
  // An eye is tipped forward first, which keeps its glint at the top.
  const start = attachment.kind === 'eye' ? [0, 0, 1] : [0, 1, 0];
  const turn = setArc(quat.create(), vec3.clone(start), vec3.normalize(axis));
  const frame = mat4.fromQuat(attachment.kind === 'eye' ? quat.rotateX(turn, Math.PI / 2) : turn);
  return mat4.setTranslation(mat4.uniformScale(frame, attachment.size), probe.vertices);
}

function createOrnaments(body: Body): Ornament[] {
  const surface = new Surface(body);
  surface.field.place(body.bones.map(() => mat4.identity()));
  return Object.values(body.species.attachments).flatMap((attachment) => {
    const { kind, part } = attachment;
    const bone = body.bones.findIndex(({ id }) => id === part);
    if (bone < 0) return [];
    const mesh: Turning = { corners: [], colours: [], indices: [] };
    const finish = (kind === 'eye' ? Finish.glossy : Finish.matte) * 2 ** 24;
    const own = Number.parseInt(attachment.colour.slice(1), 16);
    for (const band of BANDS[kind]) turnBand(mesh, band, finish + (band[0] ?? own), [0, 0, 0]);
    if (kind === 'eye') turnBand(mesh, GLINT, finish + WHITE, GLINT_AT);
    return {
      corners: Float32Array.from(mesh.corners),
      colours: Uint32Array.from(mesh.colours),
      indices: Uint16Array.from(mesh.indices),
      attachment,
      bone,
      frame: findFrame(surface, attachment, bone),
    };
  });
}

const made = new WeakMap<Body, Ornament[]>();

export function ornamentsOf(body: Body): readonly Ornament[] {
  const ornaments = made.get(body) ?? createOrnaments(body);
  made.set(body, ornaments);
  return ornaments;
}

const matrix = mat4.create();

/** Writes its vertices from `first` on. `eyes` is from 0 for shut to 1. */
export function writeOrnament(
  out: Float32Array,
  first: number,
  { attachment, bone, frame, corners, colours }: Ornament,
  bones: readonly Mat4[],
  eyes: number,
): void {
  const words = new Uint32Array(out.buffer);
  const m = mat4.multiply(bones[bone], frame, matrix);
  const isShut = attachment.kind === 'eye' && eyes < 0.5;
  if (isShut) mat4.scale(m, [1, 0.5, SHUT_HEIGHT], m);
  const shrink = 1 / attachment.size;
  for (let axis = 0; axis < 3; axis++) {
    const [x, y, z, shift] = [m[axis], m[axis + 4], m[axis + 8], m[axis + 12]];
    for (
      let i = 0, at = first * VERTEX_WORDS + axis;
      i < corners.length;
      i += 6, at += VERTEX_WORDS
    ) {
      out[at] = x * corners[i] + y * corners[i + 1] + z * corners[i + 2] + shift;
      out[at + NORMAL] = (x * corners[i + 3] + y * corners[i + 4] + z * corners[i + 5]) * shrink;
    }
  }
  for (let i = 0; i < colours.length; i++)
    words[(first + i) * VERTEX_WORDS + COLOUR] = isShut ? (Finish.matte << 24) | BLACK : colours[i];
}
