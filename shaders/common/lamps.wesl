// The point lights of lamps and crystals, which cast no shadows. shared/light/lamps.ts chooses them.
// Low quality has only the first four, which spares a software GPU from indexing an array.
import package::common::daylight::daylight;
import package::common::frame::{LAVISH, frame};
import package::common::openness::opennessAt;

// Four lamps, one in each lane. A spare lane is black.
struct Four {
  x: vec4f,
  y: vec4f,
  z: vec4f,
  // One over the square of the distance at which the light ends.
  perReach: vec4f,
  red: vec4f,
  green: vec4f,
  blue: vec4f,
}

struct Lamps {
  fours: array<Four, 8>,
  usedFours: u32,
}

@group(0) @binding(7) var<uniform> lamps: Lamps;

// Light falls with the square of the distance, and to a half at one over the root of this of its reach.
const FALLOFF = 26.0;
// A lamp is not quite a point, so some of its light gets round a surface that is side on to it.
const WRAP = 0.2;
// The same as FALLOFF, for the glow in the air, and how bright that is.
const HALO_FALLOFF = 1400.0;
const HALO = 0.26;

fn sumOf(four: Four, shares: vec4f) -> vec3f {
  return vec3f(dot(four.red, shares), dot(four.green, shares), dot(four.blue, shares));
}

fn lightOfFour(four: Four, position: vec3f, normal: vec3f) -> vec3f {
  let x = four.x - position.x;
  let y = four.y - position.y;
  let z = four.z - position.z;
  let squared = x * x + y * y + z * z + 0.01;
  let facing = saturate((x * normal.x + y * normal.y + z * normal.z) * inverseSqrt(squared) + WRAP);
  let out = squared * four.perReach;
  let within = saturate(1.0 - out);
  return sumOf(four, facing * within * within / (1.0 + FALLOFF * out));
}

// `openness` is how much sky can be seen. An eye that is used to the day hardly notices a lamp.
fn lampLight(position: vec3f, normal: vec3f, openness: f32) -> vec3f {
  var light = lightOfFour(lamps.fours[0], position, normal);
  if LAVISH {
    for (var index = 1u; index < lamps.usedFours; index++) {
      light += lightOfFour(lamps.fours[index], position, normal);
    }
  }
  return light * (1.0 - 0.85 * daylight.tint.g * openness);
}

// By the point of the ray that comes nearest to each lamp, so what stands well in front hides the halo.
fn haloOfFour(four: Four, direction: vec3f, range: f32) -> vec3f {
  let along = clamp(four.x * direction.x + four.y * direction.y + four.z * direction.z, vec4f(), vec4f(range));
  let x = four.x - along * direction.x;
  let y = four.y - along * direction.y;
  let z = four.z - along * direction.z;
  let out = (x * x + y * y + z * z) * four.perReach;
  let within = saturate(1.0 - 16.0 * out);
  // Less of it lies ahead of an eye that is within it.
  return sumOf(four, saturate(0.25 * along) * within * within / (1.0 + HALO_FALLOFF * out));
}

// The glow in the air around lamps, on the way to something `range` metres off. Full daylight hides it.
fn lampHalo(direction: vec3f, range: f32) -> vec3f {
  var halo = haloOfFour(lamps.fours[0], direction, range);
  if LAVISH {
    for (var index = 1u; index < lamps.usedFours; index++) {
      halo += haloOfFour(lamps.fours[index], direction, range);
    }
  }
  return halo * HALO * (1.0 - daylight.tint.g * opennessAt(frame.depthMetres));
}
