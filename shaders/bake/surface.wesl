// Lit baked clips.
import package::bake::corner::{Corner, placed};
import package::characters::material::{colourMap, colourSampler, material};
import package::common::display::toLinear;
import package::common::frame::frame;
import package::common::lighting::illuminateMover;

struct Point {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) uv: vec2f,
  @location(3) colour: vec3f,
  @location(4) blendedTint: vec3f,
  @location(5) @interpolate(flat) tint: vec4f,
}

@vertex
fn vertex(corner: Corner) -> Point {
  let position = placed(corner, vec4f(corner.position, 1.0));
  let normal = normalize(placed(corner, vec4f(corner.normal, 0.0)));
  let tint = vec4f(toLinear(corner.tint.rgb), corner.tint.a);
  return Point(frame.viewProjection * vec4f(position, 1.0), position, normal, corner.uv, toLinear(corner.colour.rgb), tint.rgb, tint);
}

@fragment
fn fragment(point: Point, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  let painted = textureSample(colourMap, colourSampler, point.uv) * material.colour;
  if painted.a < material.cutoff {
    discard;
  }
  let tint = select(point.blendedTint, point.tint.rgb, point.tint.a > 0.75);
  let colour = select(point.colour * painted.rgb, tint, point.tint.a > 0.25);
  let normal = normalize(point.normal) * select(-1.0, 1.0, isFront);
  return vec4f(colour * illuminateMover(point.position, normal, normal), 0.0);
}
