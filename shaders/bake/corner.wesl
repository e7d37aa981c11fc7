// One corner of a baked clip's mesh.

struct Corner {
  // In the source's space.
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) uv: vec2f,
  @location(3) colour: vec4f,
  // The editor's colour. Its alpha is 0 for none, a half to blend across triangles, and 1 to fill them.
  @location(4) tint: vec4f,
  // The same for the whole mesh: the rows of the matrix that takes it to metres from the eye.
  @location(5) toX: vec4f,
  @location(6) toY: vec4f,
  @location(7) toZ: vec4f,
}

fn placed(corner: Corner, vector: vec4f) -> vec3f {
  return vector * mat3x4f(corner.toX, corner.toY, corner.toZ);
}
