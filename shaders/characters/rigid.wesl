// Builds the matrices that vertices blend. Each is three rows of four.
import package::common::quaternion::rowsOf;

// Stretches by the first three columns of `stretch`, rotates, and takes `start` to `end`.
fn createFrame(rotation: vec4f, stretch: mat3x4f, start: vec3f, end: vec3f) -> mat3x4f {
  let rows = mat3x3f(stretch[0].xyz, stretch[1].xyz, stretch[2].xyz) * rowsOf(rotation);
  let shift = end - start * rows;
  return mat3x4f(vec4f(rows[0], shift.x), vec4f(rows[1], shift.y), vec4f(rows[2], shift.z));
}
