// A few times a second, looks round for what sets the ambience: open sky, water, height and speed.
import { hourAt } from '../../shared/light/day.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { randomFrom } from '../../shared/maths/hash.ts';
import { lerp, ramp } from '../../shared/maths/scalar.ts';
import { addScaled, createVector, lengthOf, setVector } from '../../shared/maths/vector.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import type { Ambience, Hearing } from '../../shared/view/sound/hearing.ts';

const SURVEY_MS = 250;
/** Each survey casts one ray at the roof, turned by the golden angle from the last. */
const ROOF = { metres: 24, pitch: 62, turn: 137.5, easing: 0.3 };
const SHORE_HEADINGS = 6;
/** Water is sought on these rings, and the nearer counts for more. */
const SHORE_RINGS = [
  { metres: 10, loudness: 0.6 },
  { metres: 45, loudness: 0.4 },
];
/** Above the sea, in metres: where the surf has faded, and where the wind is at its strongest. */
const SURF_HEIGHT = 70;
const GALE_HEIGHT = 450;
const BREEZE = 0.2;
/** In metres a second. A run makes no rush, and the fastest flight makes the most. */
const RUSH_SPEEDS = [10, 50] as const;
const WAKING_HOURS = [5.5, 18];
/** The chance in each survey. */
const CHANCES = { drip: 0.14, songbird: 0.06, cricket: 0.3 };

function findWater({ probe, scene }: Presentation, ambience: Ambience): void {
  const { field, land } = probe.terrain;
  const ear = scene.camera.position;
  const way = createVector();
  let surf = 0;
  setVector(ambience.toWater, 0, 0, 0);
  for (const { metres, loudness } of SHORE_RINGS) {
    for (let heading = 0; heading < 360; heading += 360 / SHORE_HEADINGS) {
      setDirection(way, heading + metres, 0);
      const [x, z] = [ear.x + way.x * metres, ear.z + way.z * metres];
      const isWater = field.hasGround
        ? field.groundAt(x, z) < land.recipe.seaLevel
        : probe.densityAt(x, land.recipe.seaLevel, z) > 0;
      if (!isWater) continue;
      surf += loudness / SHORE_HEADINGS;
      addScaled(ambience.toWater, ambience.toWater, way, loudness / 2);
    }
  }
  // A coast has water on only half of the ring, and is as loud as the sea gets.
  ambience.surf = Math.min(1, 2 * surf) * ramp(ear.y - land.recipe.seaLevel, SURF_HEIGHT, 0);
}

function chooseWildlife(
  presentation: Presentation,
  ambience: Ambience,
): keyof typeof CHANCES | undefined {
  const { probe, scene } = presentation;
  const ear = scene.camera.position;
  if (ambience.enclosure > 0.7) return 'drip';
  if (ambience.isUnderwater || ambience.wind > 0.6 || ambience.surf > 0.9) return undefined;
  const [warmth, wetness] = probe.terrain.field.climateAt(ear.x, ear.z);
  if (warmth < -0.5) return undefined;
  const hour = hourAt(presentation.sharedSeconds, probe.terrain.land.recipe.day);
  if (hour < WAKING_HOURS[0] || hour > WAKING_HOURS[1]) return 'cricket';
  return wetness > -0.3 ? 'songbird' : undefined;
}

function addWildlife(presentation: Presentation, { ambience, cues, surveys }: Hearing): void {
  const kind = chooseWildlife(presentation, ambience);
  if (!kind || randomFrom(surveys, 0) > CHANCES[kind]) return;
  const way = setDirection(createVector(), 360 * randomFrom(surveys, 1), 10);
  const metres = lerp(6, 25, randomFrom(surveys, 2));
  cues.push({ kind, position: addScaled(way, presentation.scene.camera.position, way, metres) });
}

function measureSpeed({ entities, components: { Velocity }, me, director }: Presentation): number {
  const eid = director ? undefined : entities.find(me.id);
  return eid === undefined ? 0 : lengthOf(Velocity.x[eid], Velocity.y[eid], Velocity.z[eid]);
}

export function hearSurroundings(presentation: Presentation): void {
  const { hearing, scene, probe, nowMs } = presentation;
  if (!hearing || nowMs < hearing.nextSurveyMs) return;
  hearing.nextSurveyMs = nowMs + SURVEY_MS;
  hearing.surveys++;
  const { ambience } = hearing;
  if (scene.isStudio) {
    Object.assign(ambience, { wind: 0, rush: 0, surf: 0, enclosure: 0, isUnderwater: false });
    return;
  }
  const ear = scene.camera.position;
  const height = ear.y - probe.terrain.land.recipe.seaLevel;
  const toRoof = setDirection(createVector(), hearing.surveys * ROOF.turn, ROOF.pitch);
  const isRoofed = probe.castRay(ear, toRoof, ROOF.metres) < Infinity;
  ambience.enclosure = lerp(ambience.enclosure, Number(isRoofed), ROOF.easing);
  ambience.isUnderwater = height < 0;
  ambience.wind = lerp(BREEZE, 1, ramp(height, 0, GALE_HEIGHT)) * (1 - ambience.enclosure);
  ambience.rush = ramp(measureSpeed(presentation), ...RUSH_SPEEDS);
  findWater(presentation, ambience);
  ambience.surf *= 1 - 0.8 * ambience.enclosure;
  addWildlife(presentation, hearing);
}
