// The explorer's one skin as a distance field, with the bulk of its clothes. Limbs are the left ones.
import { vec3n } from 'wgpu-matrix';
import { HEIGHTS, LENGTHS, type Build } from './builds.ts';
import {
  blend,
  bounded,
  carve,
  ellipsoid,
  limb,
  mirrored,
  roundedBox,
  type Point,
  type Shape,
} from './modelling/shapes.ts';
import { digitsOf, handScale, onHand, wristX } from './rig.ts';

export interface Anatomy {
  /** The head without its nose and ears: what eyes and lips lie on. */
  skull: Shape;
  head: Shape;
  trunk: Shape;
  sleeve: Shape;
  boot: Shape;
  skin: Shape;
}

export const HEAD_CENTRE = [0, 1.56, 0];
export const NOSE = [0, 1.508, 0.153];
export const EAR = [0.152, 1.532, 0];

function createSkull({ jaw }: Build): Shape {
  return blend(
    0.04,
    ellipsoid([0, 1.585, -0.004], [0.146, 0.145, 0.148]),
    ellipsoid([0, 1.492, 0.026], [0.128 * jaw, 0.104, 0.117]),
  );
}

function createHead(skull: Shape, { jaw }: Build): Shape {
  const nose = ellipsoid(NOSE, vec3n.scale([0.02, 0.0155, 0.019], jaw * jaw));
  const hollow = ellipsoid(vec3n.add(EAR, [0.011, 0, 0.019]), [0.014, 0.02, 0.014]);
  const ear = carve(0.008, ellipsoid(EAR, [0.032, 0.037, 0.019]), hollow);
  return bounded(HEAD_CENTRE, 0.2, blend(0.012, skull, nose, mirrored(ear)));
}

function createTrunk({ chest, belly, pelvis, shoulderX, arm }: Build): Shape {
  const yoke = limb([0, 1.295, -0.008], 0.062, [shoulderX - 0.04, 1.245, -0.002], 0.052 * arm);
  return blend(
    0.05,
    ellipsoid([0, 1.165, 0.002], [chest[0], 0.16, chest[1]]),
    ellipsoid([0, 0.995, belly[1] * 0.3 - 0.028], [belly[0], 0.17, belly[1]]),
    ellipsoid([0, 0.825, -0.002], [pelvis[0], 0.115, pelvis[1]]),
    mirrored(yoke),
  );
}

function createHand(build: Build): Shape {
  const scale = handScale(build);
  const size = (...offset: Point): Point => vec3n.scale(offset, scale);
  const palm = blend(
    0.015,
    roundedBox(onHand(build, [0.056, 0, 0]), size(0.044, 0.017, 0.043), 0.017 * scale),
    ellipsoid(onHand(build, [0.036, -0.009, 0.018]), size(0.03, 0.018, 0.026)),
  );
  const digits = digitsOf(build).map(({ root, tip, radius }) =>
    limb(root, radius * 1.06, tip, radius * 0.94),
  );
  return bounded(onHand(build, [0.09, 0, 0.01]), 0.12, blend(0.012, palm, blend(0, ...digits)));
}

function createArm(build: Build): Shape {
  const { shoulderX, arm } = build;
  const elbowX = shoulderX + LENGTHS.upperArm;
  const at = (x: number): Point => [x, HEIGHTS.shoulder, 0];
  const wrist = 0.028 * handScale(build);
  const flesh = blend(
    0.02,
    limb(at(shoulderX), 0.046 * arm, at(wristX(build) - 0.01), wrist),
    ellipsoid(at(shoulderX + 0.12), [0.14, 0.046 * arm, 0.048 * arm]),
    ellipsoid(at(elbowX + 0.06), [0.115, 0.039 * arm, 0.042 * arm]),
  );
  return blend(0.018, flesh, createHand(build));
}

function createSleeve({ shoulderX, arm }: Build): Shape {
  const end = shoulderX + LENGTHS.sleeve;
  const [from, to] = [shoulderX, end].map((x) => [x, HEIGHTS.shoulder, 0]);
  return limb(from, 0.004 + 0.052 * arm, to, 0.008 + 0.052 * arm);
}

function createBoot({ hipX, leg }: Build): Shape {
  const width = 0.5 + 0.5 * leg;
  const upper = blend(
    0.035,
    limb([hipX, 0.24, 0], 0.06 * leg, [hipX, 0.1, -0.004], 0.049 * leg),
    ellipsoid([hipX, 0.035, 0], [0.056 * width, 0.07, 0.074]),
    ellipsoid([hipX + 0.002, 0.03, 0.108], [0.067 * width, 0.066, 0.094]),
  );
  return carve(0.008, upper, (_x, y) => y);
}

function createTrouserLeg({ hipX, leg }: Build): Shape {
  const cloth = limb([hipX - 0.008, 0.78, 0], 0.085 * leg, [hipX, 0.33, 0], 0.071 * leg);
  // It bags out where it is tucked into the boot.
  return blend(0.02, cloth, ellipsoid([hipX, 0.32, -0.002], [0.076 * leg, 0.06, 0.08 * leg]));
}

export function createAnatomy(build: Build): Anatomy {
  const skull = createSkull(build);
  const head = createHead(skull, build);
  const trunk = createTrunk(build);
  const sleeve = createSleeve(build);
  const boot = createBoot(build);
  const sleeveEnd = build.shoulderX + LENGTHS.sleeve;
  const shortSleeve = carve(0.008, sleeve, (x) => sleeveEnd - x);
  const neck = limb([0, 1.3, -0.008], 0.054 * build.jaw, [0, 1.45, -0.01], 0.053 * build.jaw);
  const arm = bounded([build.shoulderX + 0.3, HEIGHTS.shoulder, 0], 0.4, createArm(build));
  const leg = bounded([build.hipX, 0.43, 0], 0.48, blend(0.01, createTrouserLeg(build), boot));
  const clothed = blend(
    0.025,
    bounded([0, 1.04, 0], 0.38, trunk),
    mirrored(shortSleeve),
    mirrored(leg),
  );
  const skin = blend(0.004, blend(0.02, clothed, neck, head), mirrored(arm));
  return { skull, head, trunk, sleeve, boot, skin };
}
