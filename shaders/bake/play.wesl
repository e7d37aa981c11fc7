// Plays a baked clip, as shared/bake/play.ts does. Each point goes on from the frame that it holds, or from a
// checkpoint. Then each vertex takes its point's position, and a normal from the triangles around it.
import package::common::quaternion::rotate;

// client/render/bake/player.ts writes this struct.
struct Job {
  points: u32,
  vertices: u32,
  // The rows of one frame's bones.
  stepRows: u32,
  isDual: u32,
  // The first of the checkpoint's points, or -1 to go on from the frame that is held.
  checkpoint: i32,
  fromFrame: u32,
  toFrame: u32,
  // Whether the frame after `toFrame` is the first.
  endsLoop: u32,
  // The share of the way to that frame.
  blend: f32,
}

struct Influences {
  bones: vec4u,
  weights: vec4f,
}

// Its numbers are not vectors, which would be padded.
struct Vertex {
  position: array<f32, 3>,
  normal: array<f32, 3>,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage> influences: array<Influences>;
@group(0) @binding(2) var<storage> rows: array<vec4f>;
@group(0) @binding(3) var<storage> checkpoints: array<array<f32, 3>>;
// For each vertex: its point, and where its fan starts and ends. Then the fans, as pairs of points.
@group(0) @binding(4) var<storage> fans: array<u32>;
@group(0) @binding(5) var<storage, read_write> held: array<vec3f>;
@group(0) @binding(6) var<storage, read_write> shown: array<vec3f>;
@group(0) @binding(7) var<storage, read_write> vertices: array<Vertex>;

// client/render/bake/player.ts has the same.
const GROUP_SIZE = 64;

fn readCheckpoint(index: u32) -> vec3f {
  let stored = checkpoints[index];
  return vec3f(stored[0], stored[1], stored[2]);
}

fn moveByAffine(position: vec3f, own: Influences, first: u32) -> vec3f {
  var moved = vec3f();
  for (var slot = 0; slot < 4; slot++) {
    let at = first + own.bones[slot] * 3u;
    moved += own.weights[slot] * (vec4f(position, 1.0) * mat3x4f(rows[at], rows[at + 1u], rows[at + 2u]));
  }
  return moved;
}

fn moveByDual(position: vec3f, own: Influences, first: u32) -> vec3f {
  let lead = rows[first + own.bones.x * 2u];
  var real = vec4f();
  var dual = vec4f();
  for (var slot = 0; slot < 4; slot++) {
    let at = first + own.bones[slot] * 2u;
    let weight = own.weights[slot] * select(1.0, -1.0, dot(rows[at], lead) < 0.0);
    real += weight * rows[at];
    dual += weight * rows[at + 1u];
  }
  let shift = real.w * dual.xyz - dual.w * real.xyz + cross(real.xyz, dual.xyz);
  return rotate(normalize(real), position) + 2.0 * shift / dot(real, real);
}

fn stepFrom(frame: u32, position: vec3f, own: Influences) -> vec3f {
  if job.isDual != 0u {
    return moveByDual(position, own, frame * job.stepRows);
  }
  return moveByAffine(position, own, frame * job.stepRows);
}

@compute @workgroup_size(GROUP_SIZE)
fn advance(@builtin(global_invocation_id) id: vec3u) {
  let point = id.x;
  if point >= job.points {
    return;
  }
  let own = influences[point];
  var position = held[point];
  if job.checkpoint >= 0 {
    position = readCheckpoint(u32(job.checkpoint) + point);
  }
  for (var frame = job.fromFrame; frame < job.toFrame; frame++) {
    position = stepFrom(frame, position, own);
  }
  held[point] = position;
  var next = readCheckpoint(point);
  if job.endsLoop == 0u {
    next = stepFrom(job.toFrame, position, own);
  }
  shown[point] = mix(position, next, job.blend);
}

// Triangles count by their angles at the vertex, as in shared/solids/normals.ts.
@compute @workgroup_size(GROUP_SIZE)
fn shape(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= job.vertices {
    return;
  }
  let position = shown[fans[id.x * 3u]];
  var sum = vec3f();
  for (var at = fans[id.x * 3u + 1u]; at < fans[id.x * 3u + 2u]; at += 2u) {
    let first = shown[fans[at]] - position;
    let second = shown[fans[at + 1u]] - position;
    let facing = cross(first, second);
    let area = length(facing);
    if area > 0.0 {
      sum += facing / area * acos(clamp(dot(normalize(first), normalize(second)), -1.0, 1.0));
    }
  }
  let normal = select(vec3f(0.0, 1.0, 0.0), normalize(sum), dot(sum, sum) > 0.0);
  vertices[id.x] = Vertex(array(position.x, position.y, position.z), array(normal.x, normal.y, normal.z));
}
