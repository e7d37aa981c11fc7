// The second pass of skinning: every vertex of every character. Spline skinning and linear blending
// differ only in which matrices they are given. shared/characters/skinning/deform.ts is its reference.
import package::characters::batch::{Bone, Deformed, PI, batch, translationOf};
import package::characters::envelopes::{Place, effects, reshape, signOf};
import package::characters::rigid::createFrame;
import package::common::quaternion::compose;

// client/render/characters/pack-body.ts writes these two.
struct Vertex {
  position: vec3f,
  // Ten bits an axis.
  normal: u32,
  // Four of 16 bits each.
  slots: vec2u,
  weights: vec2u,
}

struct Styling {
  // Six 16-bit fractions: the direction out from the spline, and the spline's own.
  outwardXY: u32,
  outwardZAndTangentX: u32,
  tangentYZ: u32,
  radius: f32,
  alongAndAround: u32,
  strengthAndSpline: u32,
  alongPerRadius: f32,
}

@group(0) @binding(0) var<storage> vertices: array<Vertex>;
@group(0) @binding(1) var<storage> stylings: array<Styling>;
@group(1) @binding(1) var<storage> bones: array<Bone>;
@group(1) @binding(2) var<storage> frames: array<mat3x4f>;
@group(1) @binding(5) var<storage, read_write> deformed: array<Deformed>;

struct Skinned {
  position: vec3f,
  normal: vec3f,
  angle: f32,
}

fn slotsOf(vertex: Vertex) -> vec4u {
  return vec4u(vertex.slots.x & 0xffffu, vertex.slots.x >> 16u, vertex.slots.y & 0xffffu, vertex.slots.y >> 16u);
}

fn weightsOf(vertex: Vertex) -> vec4f {
  return vec4f(unpack2x16unorm(vertex.weights.x), unpack2x16unorm(vertex.weights.y));
}

fn blendFrames(vertex: Vertex, figure: u32) -> mat3x4f {
  let slots = slotsOf(vertex) + batch.firstFrame + figure * batch.frames;
  let weights = weightsOf(vertex);
  return frames[slots.x] * weights.x + frames[slots.y] * weights.y + frames[slots.z] * weights.z + frames[slots.w] * weights.w;
}

fn blendDuals(vertex: Vertex, figure: u32) -> mat3x4f {
  var slots = slotsOf(vertex) + batch.firstBone + figure * batch.bones;
  var weights = weightsOf(vertex);
  let lead = bones[slots.x].rotation;
  var rotation = vec4f();
  var dual = vec4f();
  var stretch = mat3x4f();
  for (var i = 0; i < 4; i++) {
    let bone = bones[slots.x];
    let share = bone.rotation * (weights.x * signOf(dot(bone.rotation, lead)));
    rotation += share;
    dual += compose(vec4f(translationOf(bone), 0.0), share);
    stretch += bone.rows * weights.x;
    slots = slots.yzwx;
    weights = weights.yzwx;
  }
  let shift = compose(dual, vec4f(-rotation.xyz, rotation.w)).xyz / dot(rotation, rotation);
  return createFrame(normalize(rotation), stretch, vec3f(), shift);
}

// Normals take the cofactors, which keep them upright on stretched skin.
fn skin(vertex: Vertex, frame: mat3x4f) -> Skinned {
  let normal = vec3f(vec3i(vec3u(vertex.normal << 22u, vertex.normal << 12u, vertex.normal << 2u)) >> vec3u(22u));
  let cofactors = mat3x3f(
    cross(frame[1].xyz, frame[2].xyz),
    cross(frame[2].xyz, frame[0].xyz),
    cross(frame[0].xyz, frame[1].xyz),
  );
  return Skinned(vec4f(vertex.position, 1.0) * frame, normal * cofactors, 0.0);
}

fn toUnit(vector: vec3f) -> vec3f {
  return vector * inverseSqrt(max(dot(vector, vector), 1e-30));
}

fn applyStyle(plain: Skinned, frame: mat3x4f, id: vec3u) -> Skinned {
  let styling = stylings[id.x];
  let effect = effects[batch.firstEffect + id.y * batch.effects + (styling.strengthAndSpline >> 16u)];
  let strength = unpack2x16unorm(styling.strengthAndSpline).x;
  if strength * (effect.bend + effect.twist) == 0.0 {
    return plain;
  }
  let middle = unpack2x16snorm(styling.outwardZAndTangentX);
  let outward = vec4f(unpack2x16snorm(styling.outwardXY), middle.x, 0.0) * frame;
  let tangent = toUnit(vec4f(middle.y, unpack2x16snorm(styling.tangentYZ), 0.0) * frame);
  let inward = toUnit(cross(effect.axis, tangent));
  let basis = mat3x3f(inward, cross(tangent, inward), tangent);
  let offset = (outward * basis).xy;
  let scale = max(length(offset), 1e-12);
  let circle = select(vec2f(1.0, 0.0), offset / scale, scale > 1e-12);
  let on = unpack2x16unorm(styling.alongAndAround);
  let place = Place(on.x, on.y, circle.x, circle.y, acos(clamp(circle.x, -1.0, 1.0)));

  let shape = reshape(effect, place, batch.vertexDetail);
  let x = mix(vec3f(circle.x, 0.0, -circle.y), shape[0], strength);
  let y = mix(vec3f(circle.y, 0.0, circle.x), shape[1], strength);
  let moved = (vec2f(x.x, y.x) - circle) * scale * styling.radius;

  // The cofactors of the style's Jacobian, in `basis`.
  let normal = plain.normal * basis;
  let out = dot(normal.xy, circle);
  let sideways = normal.y * circle.x - normal.x * circle.y;
  let bent = vec2f(out * y.z - sideways * y.x, sideways * x.x - out * x.z);
  let lengthways = normal.z * (x.x * y.z - y.x * x.z) - dot(vec2f(x.y, y.y), bent) * styling.alongPerRadius;
  return Skinned(
    plain.position + basis * vec3f(moved, 0.0),
    basis * vec3f(bent, lengthways),
    place.angle * signOf(circle.y),
  );
}

fn store(id: vec3u, skinned: Skinned) {
  let normal = toUnit(skinned.normal);
  deformed[batch.firstVertex + id.y * batch.vertices + id.x] = Deformed(
    skinned.position.x,
    skinned.position.y,
    skinned.position.z,
    pack2x16snorm(normal.xy),
    pack2x16snorm(vec2f(normal.z, skinned.angle / PI)),
  );
}

@compute @workgroup_size(128)
fn blended(@builtin(global_invocation_id) id: vec3u) {
  if id.x < batch.vertices {
    let vertex = vertices[id.x];
    store(id, skin(vertex, blendFrames(vertex, id.y)));
  }
}

@compute @workgroup_size(128)
fn styled(@builtin(global_invocation_id) id: vec3u) {
  if id.x < batch.vertices {
    let vertex = vertices[id.x];
    let frame = blendFrames(vertex, id.y);
    store(id, applyStyle(skin(vertex, frame), frame, id));
  }
}

@compute @workgroup_size(128)
fn dual(@builtin(global_invocation_id) id: vec3u) {
  if id.x < batch.vertices {
    let vertex = vertices[id.x];
    store(id, skin(vertex, blendDuals(vertex, id.y)));
  }
}
