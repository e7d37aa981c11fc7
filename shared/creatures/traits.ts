// The few numbers that the simulation needs of a species, all of which follow from its document.
import { clamp } from '../maths/scalar.ts';
import { boundAlong, describeAnatomy, gapBetween, tipOf, type Anatomy } from './anatomy.ts';
import type { Species } from './species.ts';

const GRAVITY = 9.8;
/** How far a foot travels while it is down, in leg lengths. */
const WALK_STEP = 0.7;
const RUN_STEP = 1;
/** The share of a cycle for which a foot is down. */
const WALK_DUTY = 0.62;
const RUN_DUTY = 0.38;
const HOP_DUTY = 0.45;
/** Short legs that must keep up take longer bounds, and not more of them. */
const MAX_CYCLES_PER_SECOND = 3.2;
/** A body that is this tall, or this long, is ridden. */
const RIDDEN_HEIGHT = 1.5;
const RIDDEN_LENGTH = 3.2;
const SLITHERING_LENGTHS = 3;
/** How many waves a slithering body has along it. */
const WAVES = 1.3;

export interface Pace {
  /** In metres a second. */
  readonly speed: number;
  readonly metresPerCycle: number;
  readonly duty: number;
}

export interface Traits extends Pick<Species, 'temperament' | 'habitat' | 'herd'> {
  readonly legs: number;
  readonly flies: boolean;
  /** Otherwise one with no legs hops. */
  readonly slithers: boolean;
  /** Those too big to be carried can be ridden. */
  readonly isBig: boolean;
  readonly height: number;
  /** How far it spreads from its middle, across the ground. */
  readonly radius: number;
  readonly legLength: number;
  readonly walk: Pace;
  readonly run: Pace;
}

function paceOf(speed: number, stepMetres: number, duty: number): Pace {
  const metresPerCycle = Math.max(stepMetres / duty, speed / MAX_CYCLES_PER_SECOND);
  return { speed, metresPerCycle, duty: stepMetres / metresPerCycle };
}

function measureLegs({ bones, limbs }: Anatomy): number[] {
  return limbs
    .filter(({ role }) => role === 'leg')
    .map(({ chain }) => gapBetween(bones[chain[0]].at, tipOf(bones[chain[chain.length - 1]])));
}

export function traitsOf(species: Species, anatomy: Anatomy = describeAnatomy(species)): Traits {
  const { temperament, habitat, herd } = species;
  const { low, high, limbs, bones } = anatomy;
  const height = high[1] - low[1];
  const legs = measureLegs(anatomy);
  const legLength = Math.max(legs.length > 0 ? Math.min(...legs) : 0.8 * height, 0.08);
  // Animals of all sizes change gait at the same multiples of this speed.
  const naturalSpeed = Math.sqrt(GRAVITY * legLength);
  const wings = limbs.filter(({ role }) => role === 'wing').flatMap(({ chain }) => chain);
  const top = boundAlong(
    bones.filter((_, bone) => !wings.includes(bone)),
    1,
    1,
  );
  const length = high[2] - low[2];
  const slithers = legs.length === 0 && bones.length > 2 && length > SLITHERING_LENGTHS * height;
  const stepOf = (share: number, duty: number): number =>
    slithers ? (duty * length) / WAVES : share * legLength;
  const walkDuty = legs.length > 0 ? WALK_DUTY : HOP_DUTY;
  return {
    slithers,
    temperament,
    habitat,
    herd,
    height,
    legLength,
    legs: legs.length,
    flies: wings.length > 0,
    isBig: top - low[1] >= RIDDEN_HEIGHT || length >= RIDDEN_LENGTH,
    radius: Math.max(-low[0], high[0], -low[2], high[2]),
    walk: paceOf(0.45 * naturalSpeed, stepOf(WALK_STEP, walkDuty), walkDuty),
    run: paceOf(clamp(2 * naturalSpeed, 4.2, 9), stepOf(RUN_STEP, RUN_DUTY), RUN_DUTY),
  };
}
