// Reads the sun's shadow maps. client/render/shadow-cascades.ts writes them.

struct Cascades {
  toMap: array<mat4x4f, 4>,
  texelMetres: vec4f,
  count: f32,
  texelSize: f32,
}

@group(0) @binding(3) var<uniform> cascades: Cascades;
@group(0) @binding(4) var shadowMaps: texture_depth_2d_array;
@group(0) @binding(5) var shadowSampler: sampler_comparison;

// Each cascade gives way to the next over this outer share of its map.
const CASCADE_RIM = 0.2;

fn sampleCascade(cascade: u32, place: vec3f, soft: bool) -> f32 {
  let uv = place.xy * vec2f(0.5, -0.5) + 0.5;
  if !soft {
    return textureSampleCompareLevel(shadowMaps, shadowSampler, uv, cascade, place.z);
  }
  var lit = 0.0;
  var offset = vec2f(1.1, 0.45) * cascades.texelSize;
  for (var tap = 0; tap < 4; tap++) {
    lit += textureSampleCompareLevel(shadowMaps, shadowSampler, uv + offset, cascade, place.z);
    offset = vec2f(-offset.y, offset.x);
  }
  return lit / 4.0;
}

// From 0 in full shadow to 1 in full sun.
fn sunlight(position: vec3f, normal: vec3f, soft: bool) -> f32 {
  var lit = 0.0;
  var undecided = 1.0;
  for (var cascade = 0u; f32(cascade) < cascades.count && undecided > 0.0; cascade++) {
    let lifted = position + normal * cascades.texelMetres[cascade] * 1.6;
    let place = (cascades.toMap[cascade] * vec4f(lifted, 1.0)).xyz;
    let fromMiddle = max(max(abs(place.x), abs(place.y)), place.z * 2.0 - 1.0);
    let share = saturate((1.0 - fromMiddle) / CASCADE_RIM) * undecided;
    if share > 0.0 {
      lit += sampleCascade(cascade, place, soft) * share;
      undecided -= share;
    }
  }
  return lit + undecided;
}
