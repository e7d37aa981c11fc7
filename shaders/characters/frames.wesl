// The first pass of skinning: a matrix for each sample of each spline, or for each bone.
// shared/characters/skinning/frames.ts is its reference.
import package::characters::batch::{Bone, batch, translationOf};
import package::characters::rigid::createFrame;
import package::common::quaternion::{compose, rotate};

// What one bone adds to one sample. See shared/characters/skinning/spline-curve.ts.
struct Term {
  anchor: vec4f,
  tangent: vec3f,
  // The joint in the low half, and its share in the rotation in the high half.
  jointAndTurn: u32,
}

// For each sample: its first term, shifted past the number of its terms.
@group(0) @binding(0) var<storage> samples: array<u32>;
@group(0) @binding(1) var<storage> terms: array<Term>;
@group(1) @binding(1) var<storage> bones: array<Bone>;
@group(1) @binding(2) var<storage, read_write> frames: array<mat3x4f>;

const TERM_COUNT_BITS = 3u;
const FOLD_GUARD = 0.02;

@compute @workgroup_size(64)
fn splineFrames(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= batch.frames {
    return;
  }
  let firstBone = batch.firstBone + id.y * batch.bones;
  let range = samples[id.x];
  let first = range >> TERM_COUNT_BITS;
  var rotation = vec4f();
  var stretch = mat3x4f();
  var bindOrigin = vec3f();
  var bindTangent = vec3f();
  var origin = vec3f();
  var tangent = vec3f();
  for (var i = first; i < first + extractBits(range, 0u, TERM_COUNT_BITS); i++) {
    let term = terms[i];
    let bone = bones[firstBone + (term.jointAndTurn & 0xffffu)];
    rotation += bone.rotation * f32(term.jointAndTurn >> 16u);
    stretch += bone.rows * term.anchor.w;
    bindOrigin += term.anchor.xyz;
    bindTangent += term.tangent;
    origin += rotate(bone.rotation, vec4f(term.anchor.xyz, 0.0) * bone.rows) + translationOf(bone) * term.anchor.w;
    tangent += rotate(bone.rotation, term.tangent);
  }
  rotation = normalize(rotation);
  let turned = rotate(rotation, normalize(bindTangent));
  tangent = normalize(tangent + turned * FOLD_GUARD);
  let arc = normalize(vec4f(cross(turned, tangent), 1.000001 + dot(turned, tangent)));
  frames[batch.firstFrame + id.y * batch.frames + id.x] = createFrame(compose(arc, rotation), stretch, bindOrigin, origin);
}

@compute @workgroup_size(64)
fn boneFrames(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= batch.frames {
    return;
  }
  let bone = bones[batch.firstBone + id.y * batch.bones + id.x];
  frames[batch.firstFrame + id.y * batch.frames + id.x] = createFrame(bone.rotation, bone.rows, vec3f(), translationOf(bone));
}
