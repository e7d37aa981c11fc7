// Builds the matrices that vertices blend. Each is three rows of four.
import package::common::quaternion::rowsOf;

// Adds the shift that takes `start` to `end`.
fn withShift(rows: mat3x3f, start: vec3f, end: vec3f) -> mat3x4f {
  let shift = end - start * rows;
  return mat3x4f(vec4f(rows[0], shift.x), vec4f(rows[1], shift.y), vec4f(rows[2], shift.z));
}

// Stretches by the first three columns of `stretch`, then rotates and shifts.
fn createFrame(rotation: vec4f, stretch: mat3x4f, start: vec3f, end: vec3f) -> mat3x4f {
  return withShift(mat3x3f(stretch[0].xyz, stretch[1].xyz, stretch[2].xyz) * rowsOf(rotation), start, end);
}
