// One corner of one ball.

struct Corner {
  // A point on a unit sphere.
  @location(0) normal: vec3f,
  // The centre and the radius.
  @location(1) ball: vec4f,
  @location(2) colour: vec4f,
}

fn cornerPosition(corner: Corner) -> vec3f {
  return corner.ball.xyz + corner.normal * corner.ball.w;
}
