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

// The rows of the rotation's matrix.
fn rowsOf(rotation: vec4f) -> mat3x3f {
  let twice = rotation.xyz + rotation.xyz;
  let squares = rotation.xyz * twice;
  let pairs = rotation.yzx * twice.zxy;
  let turns = twice * rotation.w;
  let diagonal = 1.0 - squares.yzx - squares.zxy;
  let sums = pairs + turns;
  let differences = pairs - turns;
  return mat3x3f(diagonal.x, differences.z, sums.y, sums.z, diagonal.y, differences.x, differences.y, sums.x, diagonal.z);
}
