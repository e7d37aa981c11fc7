// Rotations as unit quaternions, with the real part in w.

fn rotate(rotation: vec4f, vector: vec3f) -> vec3f {
  return vector + 2.0 * cross(rotation.xyz, cross(rotation.xyz, vector) + rotation.w * vector);
}

// `second` after `first`.
fn compose(second: vec4f, first: vec4f) -> vec4f {
  return vec4f(
    second.w * first.xyz + first.w * second.xyz + cross(second.xyz, first.xyz),
    second.w * first.w - dot(second.xyz, first.xyz),
  );
}
