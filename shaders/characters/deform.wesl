// The second pass of skinning: every vertex of every character. Spline skinning and linear blending
// differ only in which matrices they are given. shared/characters/skinning/deform.ts is its reference.
import package::characters::batch::{Bone, Deformed, PI, batch, translationOf};
import package::characters::envelopes::{Place, angleOf, loadEffect, reshape, signOf};
import package::characters::rigid::createFrame;
import package::common::packing::{directionOf, toSignedHalves, unsignedHalves};
import package::common::quaternion::compose;

// client/render/characters/pack-body.ts writes these two.
struct Vertex {
  position: vec3f,
  normal: u32,
  // Four of 16 bits each.
  slots: vec2u,
  weights: vec2u,
}

struct Styling {
  // Directions: out from the spline, and along it.
  outward: u32,
  tangent: u32,
  alongAndAround: u32,
  splineAndStrength: u32,
  // A float whose last ten bits hold another number: how far `along` goes in that length.
  radius: u32,
}

@group(0) @binding(0) var<storage> vertices: array<Vertex>;
@group(0) @binding(1) var<storage> stylings: array<Styling>;
@group(1) @binding(1) var<storage> bones: array<Bone>;
@group(1) @binding(2) var<storage> frames: array<mat3x4f>;
@group(1) @binding(5) var<storage, read_write> deformed: array<Deformed>;

struct Point {
  position: vec3f,
  normal: vec3f,
  // From the inside of the bend, for bump shading.
  angle: f32,
}

fn slotsOf(vertex: Vertex) -> vec4u {
  return vec4u(vertex.slots.x & 0xffffu, vertex.slots.x >> 16u, vertex.slots.y & 0xffffu, vertex.slots.y >> 16u);
}

fn weightsOf(vertex: Vertex) -> vec4f {
  return vec4f(unsignedHalves(vertex.weights.x), unsignedHalves(vertex.weights.y)) * (65536.0 / 65535.0);
}

// Most vertices have one weight or two. Those in use come first. The loops here test at their ends,
// because a software GPU runs a loop's body once more after a test at its start has failed.
fn blendFrames(vertex: Vertex, figure: u32) -> mat3x4f {
  var slots = slotsOf(vertex) + batch.firstFrame + figure * batch.frames;
  var weights = weightsOf(vertex);
  var frame = mat3x4f();
  loop {
    frame += frames[slots.x] * weights.x;
    continuing {
      slots = slots.yzww;
      weights = vec4f(weights.yzw, 0.0);
      break if weights.x == 0.0;
    }
  }
  return frame;
}

fn blendDuals(vertex: Vertex, figure: u32) -> mat3x4f {
  var slots = slotsOf(vertex) + batch.firstBone + figure * batch.bones;
  var weights = weightsOf(vertex);
  let lead = bones[slots.x].rotation;
  var rotation = vec4f();
  var dual = vec4f();
  var stretch = mat3x4f();
  loop {
    let bone = bones[slots.x];
    let share = bone.rotation * (weights.x * signOf(dot(bone.rotation, lead)));
    rotation += share;
    dual += compose(vec4f(translationOf(bone), 0.0), share);
    stretch += bone.rows * weights.x;
    continuing {
      slots = slots.yzww;
      weights = vec4f(weights.yzw, 0.0);
      break if weights.x == 0.0;
    }
  }
  let shift = compose(dual, vec4f(-rotation.xyz, rotation.w)).xyz / dot(rotation, rotation);
  return createFrame(normalize(rotation), stretch, vec3f(), shift);
}

fn pointOf(vertex: Vertex) -> Point {
  return Point(vertex.position, directionOf(vertex.normal), 0.0);
}

// Changes a vertex in bind space, before it is skinned.
fn applyStyle(plain: Point, frame: mat3x4f, id: vec3u) -> Point {
  let styling = stylings[id.x];
  let strength = unsignedHalves(styling.splineAndStrength).y;
  let effect = loadEffect(batch.firstEffect + id.y * batch.effects + (styling.splineAndStrength & 0xffffu), strength);
  if effect.bend + effect.twist == 0.0 {
    return plain;
  }
  let outward = directionOf(styling.outward);
  let tangent = directionOf(styling.tangent);
  let onward = cross(tangent, outward);
  // The frame's rows are its transpose's columns, and so take the axis back to bind space.
  let axis = mat3x3f(frame[0].xyz, frame[1].xyz, frame[2].xyz) * effect.axis;
  let seen = vec2f(dot(axis, onward), dot(axis, outward) + 1e-12);
  let circle = seen * inverseSqrt(dot(seen, seen));
  let on = unsignedHalves(styling.alongAndAround);
  let place = Place(on.x, on.y, circle.x, circle.y, angleOf(circle.x));
  let shape = reshape(effect, place, batch.vertexDetail);

  // The same slopes, turned to run out from the spline and on around it.
  let out = shape[0] * circle.x + shape[1] * circle.y;
  let side = shape[1] * circle.x - shape[0] * circle.y;
  // The normal takes the cofactors of the Jacobian.
  let normal = plain.normal * mat3x3f(outward, onward, tangent);
  let bent = vec2f(normal.x * side.z - normal.y * side.x, normal.y * out.x - normal.x * out.z);
  let alongPerRadius = f32(bitcast<i32>(styling.radius & 0x3ffu)) * (1.0 / 1023.0);
  let lengthways = normal.z * (out.x * side.z - side.x * out.z) - (out.y * bent.x + side.y * bent.y) * alongPerRadius;
  return Point(
    plain.position + mat2x3f(outward, onward) * (vec2f(out.x - 1.0, side.x) * bitcast<f32>(styling.radius)),
    mat3x3f(outward, onward, tangent) * vec3f(bent, lengthways),
    place.angle * signOf(circle.y),
  );
}

// Normals take the cofactors, which keep them upright on stretched skin.
fn skin(id: vec3u, point: Point, frame: mat3x4f) {
  let position = vec4f(point.position, 1.0) * frame;
  let normal = point.normal * mat3x3f(
    cross(frame[1].xyz, frame[2].xyz),
    cross(frame[2].xyz, frame[0].xyz),
    cross(frame[0].xyz, frame[1].xyz),
  );
  let packed = toSignedHalves(vec4f(normal * inverseSqrt(max(dot(normal, normal), 1e-30)), point.angle * (1.0 / PI)));
  let at = batch.firstVertex + id.y * batch.vertices + id.x;
  deformed[at] = Deformed(position.x, position.y, position.z, packed.x, packed.y);
}

@compute @workgroup_size(128)
fn blended(@builtin(global_invocation_id) id: vec3u) {
  if id.x < batch.vertices {
    let vertex = vertices[id.x];
    skin(id, pointOf(vertex), blendFrames(vertex, id.y));
  }
}

@compute @workgroup_size(128)
fn styled(@builtin(global_invocation_id) id: vec3u) {
  if id.x < batch.vertices {
    let vertex = vertices[id.x];
    let frame = blendFrames(vertex, id.y);
    skin(id, applyStyle(pointOf(vertex), frame, id), frame);
  }
}

@compute @workgroup_size(128)
fn dual(@builtin(global_invocation_id) id: vec3u) {
  if id.x < batch.vertices {
    let vertex = vertices[id.x];
    skin(id, pointOf(vertex), blendDuals(vertex, id.y));
  }
}
