// Reads the sun's shadow maps. client/render/shadow-cascades.ts writes them.
//
// The four cascades are handled as the lanes of a vector, since a software GPU is slow at indexing arrays.
// Each has its own axes, because the wide ones follow the sun in longer steps.
import package::common::frame::LAVISH;

struct Cascades {
  // To each cascade's space, where x and y run across the rays and z toward the sun. A column for each of the world's axes.
  toX: mat3x4f,
  toY: mat3x4f,
  toZ: mat3x4f,
  centreX: vec4f,
  centreY: vec4f,
  centreZ: vec4f,
  // 0 for a cascade that is not used.
  radius: vec4f,
  texelSize: f32,
  // How far a map's depth runs either side of its centre, in radii.
  depthRadii: f32,
}

@group(0) @binding(3) var<uniform> cascades: Cascades;
@group(0) @binding(4) var shadowMaps: texture_depth_2d_array;
@group(0) @binding(5) var shadowSampler: sampler_comparison;

// Each cascade gives way to the next over this outer share of its map.
const CASCADE_RIM = 0.2;
const NORMAL_OFFSET_TEXELS = 1.6;

// A point, from the centre of each cascade.
struct Places {
  x: vec4f,
  y: vec4f,
  z: vec4f,
}

// `chosen` is 1 in the lane of the cascade to read, and 0 in the others.
fn readCascade(chosen: vec4f, places: Places, normal: vec3f) -> f32 {
  let place = vec3f(dot(chosen, places.x), dot(chosen, places.y), dot(chosen, places.z));
  let radius = max(dot(chosen, cascades.radius), 1.0);
  let inMap = place / radius + normal * (2.0 * NORMAL_OFFSET_TEXELS * cascades.texelSize);
  let uv = inMap.xy * vec2f(0.5, -0.5) + 0.5;
  let depth = 0.5 - 0.5 * inMap.z / cascades.depthRadii;
  let layer = u32(dot(chosen, vec4f(0.0, 1.0, 2.0, 3.0)));
  if !LAVISH {
    return textureSampleCompareLevel(shadowMaps, shadowSampler, uv, layer, depth);
  }
  let offset = vec2f(1.1, 0.45) * cascades.texelSize;
  let turned = vec2f(-offset.y, offset.x);
  return 0.25 * (
    textureSampleCompareLevel(shadowMaps, shadowSampler, uv + offset, layer, depth)
    + textureSampleCompareLevel(shadowMaps, shadowSampler, uv - offset, layer, depth)
    + textureSampleCompareLevel(shadowMaps, shadowSampler, uv + turned, layer, depth)
    + textureSampleCompareLevel(shadowMaps, shadowSampler, uv - turned, layer, depth)
  );
}

fn toNearestCascade(vector: vec3f) -> vec3f {
  return vec3f((cascades.toX * vector).x, (cascades.toY * vector).x, (cascades.toZ * vector).x);
}

// From 0 in full shadow to 1 in full sun.
fn sunlight(position: vec3f, worldNormal: vec3f) -> f32 {
  let place = Places(
    cascades.toX * position - cascades.centreX,
    cascades.toY * position - cascades.centreY,
    cascades.toZ * position - cascades.centreZ,
  );
  // The cascades' axes are too nearly alike to matter to an offset of a texel or two.
  let normal = toNearestCascade(worldNormal);
  let fromMiddle = max(max(abs(place.x), abs(place.y)), abs(place.z) / cascades.depthRadii);
  let inside = saturate((1.0 - (fromMiddle + 1e-3) / max(cascades.radius, vec4f(1e-6))) / CASCADE_RIM);

  // Each cascade holds the ones before it, so the finest that holds the point is where this steps up.
  let holds = sign(inside);
  let finest = saturate(holds - vec4f(0.0, holds.xyz));
  let next = vec4f(0.0, finest.xyz) * holds;
  let share = dot(finest, inside);
  let lit = readCascade(finest, place, normal);
  if dot(next, next) == 0.0 {
    return mix(1.0, lit, share);
  }
  if LAVISH && share < 1.0 {
    return mix(readCascade(next, place, normal), lit, share);
  }
  return lit;
}
