// Captures a mesh's triangles. It fetches their corners itself, so it knows each one's number, edges and plane.
import package::common::frame::frame;
import package::fragments::colour::packColour;
import package::fragments::keep::{keep, needsColour};
import package::inspection::tags::{ON_WIRE, SHEET_UNIT};

// client/render/inspection/mesh-source.ts writes this.
struct Placement {
  matrix: mat4x4f,
  // In linear light, and how opaque it is.
  colour: vec4f,
  // How far it is moved across the picture, which is 2 wide.
  shift: f32,
  // Numbers in each vertex, which starts with a position and a normal.
  stride: u32,
  firstId: u32,
}

@group(1) @binding(0) var<uniform> placement: Placement;
@group(1) @binding(1) var<storage> vertices: array<f32>;
// Three corners, and the sheets.
@group(1) @binding(2) var<storage> triangles: array<vec4u>;

const CLOSER = 256.0;
const WIRE_PIXELS = 0.6;
const KEY_LIGHT = vec3f(0.85, 0.76, 0.62);
const SKY_LIGHT = vec3f(0.2, 0.24, 0.36);

struct Point {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) normal: vec3f,
  @location(1) weights: vec2f,
  @location(2) @interpolate(flat) plane: vec4f,
  @location(3) @interpolate(flat) idAndSheets: vec2u,
}

fn vectorAt(at: u32) -> vec3f {
  return vec3f(vertices[at], vertices[at + 1u], vertices[at + 2u]);
}

fn positionOf(vertex: u32) -> vec3f {
  return (placement.matrix * vec4f(vectorAt(vertex * placement.stride), 1.0)).xyz;
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Point {
  let number = index / 3u;
  let corner = index - number * 3u;
  let triangle = triangles[number];
  let own = select(select(triangle.z, triangle.y, corner == 1u), triangle.x, corner == 0u);
  let first = vectorAt(triangle.x * placement.stride);
  let across = cross(vectorAt(triangle.y * placement.stride) - first, vectorAt(triangle.z * placement.stride) - first);
  let facing = (placement.matrix * vec4f(across, 0.0)).xyz;
  let position = positionOf(own);
  let clip = frame.viewProjection * vec4f(position, 1.0);
  // A face that the near plane clipped would be missing from the winding numbers, so that plane is much nearer.
  return Point(
    vec4f(clip.x + placement.shift * clip.w, clip.y, clip.z / CLOSER, clip.w),
    (placement.matrix * vec4f(vectorAt(own * placement.stride + 3u), 0.0)).xyz,
    vec2f(f32(corner == 0u), f32(corner == 1u)),
    vec4f(facing, dot(facing, position)),
    vec2u(placement.firstId + number, triangle.w),
  );
}

// From the viewer's upper left, so that the inside of a cut is as clear as the outside.
fn lightOn(normal: vec3f, toEye: vec3f) -> vec3f {
  let toKey = normalize(toEye + normalize(frame.up) * 0.8 - normalize(frame.right) * 0.6);
  return KEY_LIGHT * saturate(0.1 + dot(normal, toKey)) + SKY_LIGHT * (1.0 + 0.5 * normal.y);
}

@fragment
fn fragment(point: Point, @builtin(front_facing) isFront: bool) {
  let weights = vec3f(point.weights, 1.0 - point.weights.x - point.weights.y);
  let isOnWire = any(weights < fwidth(weights) * WIRE_PIXELS);
  // The rasteriser snaps corners to a grid, which tilts each triangle its own way. Their planes agree.
  let place = point.pixel.xy * frame.pixelAngle / vec2f(length(frame.right), length(frame.up)) - 1.0;
  let ray = frame.forward + frame.right * (place.x - placement.shift) - frame.up * place.y;
  let exact = frame.near * dot(point.plane.xyz, ray) / point.plane.w;
  let rough = point.pixel.z * CLOSER;
  let nearness = select(rough, exact, abs(exact / rough - 1.0) < frame.pixelAngle);
  var colour = 0u;
  if needsColour() {
    let normal = normalize(point.normal + 1e-9) * select(-1.0, 1.0, isFront);
    colour = packColour(placement.colour.rgb * lightOn(normal, -normalize(ray)), placement.colour.a);
  }
  let tag = point.idAndSheets.y * SHEET_UNIT + select(0u, ON_WIRE, isOnWire) + u32(isFront);
  keep(point.pixel.xy, nearness, colour, tag, point.idAndSheets.x);
}
