// One corner of a creature's skin.

struct Corner {
  // In the creature's own space.
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) rest: vec3f,
  // Blue, green and red, and then 0 for skin, a half for a hat and 1 for an eye.
  @location(3) colour: vec4f,
  // The rest is the same for the whole creature. This is where it stands, and the cosine of its turn.
  @location(4) place: vec4f,
  // A rest place times the scale, plus the offset, is a place in its coat. The sine of the turn rides with the scale.
  @location(5) coatScale: vec4f,
  @location(6) coatOffset: vec3f,
  // The blue, green and red of what fills it, and how translucent it is.
  @location(7) jelly: vec4f,
  // Its vertices are numbered from here, among all creatures'.
  @location(8) firstId: u32,
}

fn turned(corner: Corner, v: vec3f) -> vec3f {
  let cosine = corner.place.w;
  let sine = corner.coatScale.w;
  return vec3f(cosine * v.x + sine * v.z, v.y, cosine * v.z - sine * v.x);
}

fn cornerPosition(corner: Corner) -> vec3f {
  return corner.place.xyz + turned(corner, corner.position);
}
