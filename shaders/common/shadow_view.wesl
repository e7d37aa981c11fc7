// The cascade being drawn.

@group(0) @binding(0) var<uniform> toShadowMap: mat4x4f;

// Casters nearer to the sun than the map reaches are pressed flat against it, and so still cast.
fn shadowPosition(position: vec3f) -> vec4f {
  let place = toShadowMap * vec4f(position, 1.0);
  return vec4f(place.xy, max(place.z, 0.0), 1.0);
}
