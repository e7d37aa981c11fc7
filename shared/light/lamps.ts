// Chooses the point lights of a frame from the objects that glow. The choice depends on the eye alone, and a
// lamp has faded to nothing by the time that a nearer one takes its place, so none pops.
import { rotate } from '../maths/rotation.ts';
import { ramp, smoothRamp } from '../maths/scalar.ts';
import { addScaled, createVector, dot, subtract, type Vector } from '../maths/vector.ts';
import { parseColour } from '../terrain/recipe/palette.ts';
import type { Quality } from '../terrain/streaming/clip-boxes.ts';
import type { VoxelInstance } from '../view/scene.ts';
import type { Rgb } from './daylight.ts';
import type { Glow } from './glow.ts';

/** Shaders take them four at a time. */
export const MOST_LAMPS: Record<Quality, number> = { low: 4, medium: 16, high: 32 };
/** A lamp starts to fade at the first of these distances, and sheds no light from the second on. */
const FADING_METRES = 70;
export const LAMP_SIGHT_METRES = 110;
/** The last lamps chosen fade as they come within this of being as far off as the first left out. */
const GIVING_WAY_METRES = 3;
/** At full strength the light reaches the first, and so much more for each metre of the object. */
const LEAST_REACH_METRES = 11;
const REACH_PER_METRE = 1.6;
const MOST_REACH_METRES = 40;
const BRIGHTNESS = 2;

export interface Lamp {
  /** Relative to the eye. */
  readonly position: Vector;
  readonly reachMetres: number;
  readonly colour: Rgb;
}

interface Candidate {
  instance: VoxelInstance;
  glow: Glow;
  position: Vector;
  metres: number;
}

/** Deeper than the colour of its source, which is pale only because it is so bright. */
function colourOfLight(hex: string, amount: number): Rgb {
  const channels = parseColour(hex);
  const peak = Math.max(1, ...channels);
  const [red, green, blue] = channels.map((byte) => {
    const share = byte / peak;
    return share * share * share * share * amount;
  });
  return [red, green, blue];
}

function findCandidates(instances: readonly VoxelInstance[], eye: Vector): Candidate[] {
  const candidates: Candidate[] = [];
  for (const instance of instances) {
    const { glow } = instance.shell;
    if (!glow) continue;
    const [x, y, z, w] = instance.rotation;
    const position = subtract(createVector(), instance.position, eye);
    const offset = rotate(createVector(), glow.centre, { x, y, z, w });
    addScaled(position, position, offset, instance.voxelMetres);
    const metres = Math.sqrt(dot(position, position));
    const sight = Math.min(LAMP_SIGHT_METRES, instance.thinning?.untilMetres ?? Infinity);
    if (metres < sight) candidates.push({ instance, glow, position, metres });
  }
  return candidates.sort(
    (a, b) => a.metres - b.metres || a.position.x - b.position.x || a.position.z - b.position.z,
  );
}

/** Nearest first. Instances that do not glow are passed over. */
export function chooseLamps(
  instances: readonly VoxelInstance[],
  eye: Vector,
  quality: Quality,
): Lamp[] {
  const candidates = findCandidates(instances, eye);
  const most = MOST_LAMPS[quality];
  const leftOutMetres = candidates.at(most)?.metres ?? Infinity;
  return candidates.slice(0, most).map(({ instance, glow, position, metres }) => {
    // One that a forest thins away takes its light with it.
    const share = Math.min(1, (instance.thinning?.untilMetres ?? Infinity) / LAMP_SIGHT_METRES);
    const fade =
      smoothRamp(metres / share, LAMP_SIGHT_METRES, FADING_METRES) *
      ramp(leftOutMetres - metres, 0, GIVING_WAY_METRES);
    const sideMetres = Math.max(...instance.shell.size) * instance.voxelMetres;
    const reach = Math.sqrt(glow.strength) * (LEAST_REACH_METRES + REACH_PER_METRE * sideMetres);
    return {
      position,
      reachMetres: Math.min(reach, MOST_REACH_METRES),
      colour: colourOfLight(glow.colour, BRIGHTNESS * Math.sqrt(glow.strength) * fade),
    };
  });
}
