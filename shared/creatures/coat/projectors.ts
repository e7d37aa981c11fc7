// Projectors shine a pattern or a picture onto whatever skin is within their reach, across any number of parts.
import { mat4, vec3 } from 'wgpu-matrix';
import { RADIANS_PER_DEGREE } from '../../maths/angles.ts';
import { hashCell, randomFrom } from '../../maths/hash.ts';
import { clamp, smoothRamp, wrap } from '../../maths/scalar.ts';
import { parseColour } from '../../terrain/recipe/palette.ts';
import type { Projector } from '../species.ts';
import { PICTURE_SIDE, readPicture } from '../picture.ts';

/** Gives the cover at a place, from 0 to 1, and may change the colour that it is handed. */
export type Shade = (x: number, y: number, z: number, colour: number[]) => number;
/** The same at a place in the slide, from 0 to 1 across and down. `blur` is a texel's width there. */
type Slide = (u: number, v: number, blur: number, colour: number[]) => number;

function createSlide({ pattern, repeats, picture, kind }: Projector): Slide {
  if (pattern === 'patch') return () => 1;
  if (pattern === 'stripes')
    return (_u, v, blur) =>
      smoothRamp(0.25 - Math.abs(wrap(v * repeats, 1) - 0.5), -blur * repeats, blur * repeats);
  if (pattern === 'spots') {
    // A sphere's slide goes twice as far round as it does from pole to pole.
    const columns = kind === 'sphere' ? 2 * repeats : repeats;
    return (u, v, blur) => {
      const row = Math.floor(v * repeats);
      const across = wrap(u * columns + row / 2, columns);
      const hash = hashCell(Math.floor(across), row, 0);
      const radius = 0.18 + 0.16 * randomFrom(hash, 0);
      const offset = (place: number, draw: number): number =>
        wrap(place, 1) - 0.5 - (0.42 - radius) * (2 * randomFrom(hash, draw) - 1);
      const gap = Math.sqrt(offset(across, 1) ** 2 + offset(v * repeats, 2) ** 2);
      return smoothRamp(radius - gap, -blur * repeats, blur * repeats);
    };
  }
  const pixels = readPicture(picture);
  if (pixels.length === 0) return () => 0;
  const pixelAt = (share: number): number =>
    clamp(Math.floor(share * PICTURE_SIDE), 0, PICTURE_SIDE - 1);
  return (u, v, _blur, colour) => {
    const at = 4 * (pixelAt(v) * PICTURE_SIDE + pixelAt(u));
    for (let channel = 0; channel < 3; channel++) colour[channel] = pixels[at + channel];
    return pixels[at + 3] / 255;
  };
}

/** Its `reach` is along the creature's own axes. */
export function createBeam(
  projector: Projector,
  texelMetres: number,
): { reach: number[]; colour: number[]; shade: Shade } {
  const { at, kind, pattern } = projector;
  const [yaw, pitch] = projector.facing.map((degrees) => degrees * RADIANS_PER_DEGREE);
  const frame = mat4.scale(
    mat4.rotateX(mat4.rotateY(mat4.translation(at), yaw), -pitch),
    projector.reach,
  );
  const inverse = mat4.invert(frame);
  const slide = createSlide(projector);
  const edge = (0.7 * texelMetres) / Math.min(...projector.reach);
  const blur = (0.7 * texelMetres) / (kind === 'sphere' ? Math.PI : 2) / projector.reach[1];
  const point = vec3.create();
  // A flat picture keeps its corners. All else ends in an ellipsoid.
  const isBoxed = kind === 'plane' && pattern === 'picture';
  const shade: Shade = (x, y, z, colour) => {
    vec3.transformMat4(vec3.set(x, y, z, point), inverse, point);
    const length = vec3.length(point);
    const out = isBoxed
      ? Math.max(Math.abs(point[0]), Math.abs(point[1]), Math.abs(point[2]))
      : length;
    const cover = smoothRamp(1 - out, -edge, edge);
    if (cover === 0) return 0;
    if (kind === 'plane')
      return cover * slide((1 + point[0]) / 2, (1 - point[1]) / 2, blur, colour);
    const around = 0.5 + Math.atan2(point[0], point[2]) / (2 * Math.PI);
    return (
      cover *
      slide(around, Math.acos(clamp(point[1] / (length || 1), -1, 1)) / Math.PI, blur, colour)
    );
  };
  const reach = [0, 1, 2].map(
    (axis) => Math.abs(frame[axis]) + Math.abs(frame[axis + 4]) + Math.abs(frame[axis + 8]),
  );
  return { reach, shade, colour: parseColour(projector.colour) };
}
