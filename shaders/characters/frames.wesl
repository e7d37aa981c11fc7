// The first pass of skinning: a matrix for each sample of each spline, or for each bone.
// shared/characters/skinning/frames.ts is its reference.
import package::characters::batch::{Bone, batch, translationOf};
import package::characters::rigid::{createFrame, withShift};
import package::common::packing::{directionOf, unsignedHalves};
import package::common::quaternion::{compose, rotate, rowsOf};

// What one bone adds to one sample. See shared/characters/skinning/spline-curve.ts.
struct Term {
  anchor: vec4f,
  // Its length is the anchor's w.
  direction: u32,
  // The joint in the low half, and its share in the rotation in the high half.
  jointAndTurn: u32,
}

// For each sample that is read: its first term, then its frame in the low half and its number of terms in the high.
@group(0) @binding(0) var<storage> samples: array<vec2u>;
@group(0) @binding(1) var<storage> terms: array<Term>;
@group(1) @binding(1) var<storage> bones: array<Bone>;
@group(1) @binding(2) var<storage, read_write> frames: array<mat3x4f>;

const FOLD_GUARD = 0.02;

// False when every bone of the batch scales alike on all axes, as most do, which spares reading and blending stretches.
override STRETCHED: bool = true;

@compute @workgroup_size(64)
fn splineFrames(@builtin(global_invocation_id) id: vec3u) {
  let sample = samples[id.x];
  if id.x >= batch.frames || sample.y == 0u {
    return;
  }
  let firstBone = batch.firstBone + id.y * batch.bones;
  var rotation = vec4f();
  var stretch = mat3x4f();
  var scale = 0.0;
  var bindOrigin = vec3f();
  var bindTangent = vec3f();
  var origin = vec3f();
  var tangent = vec3f();
  let end = sample.x + (sample.y >> 16u);
  var i = sample.x;
  loop {
    let term = terms[i];
    let at = firstBone + (term.jointAndTurn & 0xffffu);
    let own = bones[at].rotation;
    let along = directionOf(term.direction) * term.anchor.w;
    var stretched: vec3f;
    if STRETCHED {
      let rows = bones[at].rows;
      stretch += rows * term.anchor.w;
      stretched = term.anchor.xyz * mat3x3f(rows[0].xyz, rows[1].xyz, rows[2].xyz);
    } else {
      let ownScale = bones[at].rows[0].x;
      scale += ownScale * term.anchor.w;
      stretched = term.anchor.xyz * ownScale;
    }
    let turn = rowsOf(own);
    rotation += own * unsignedHalves(term.jointAndTurn).y;
    bindOrigin += term.anchor.xyz;
    bindTangent += along;
    origin += stretched * turn + vec3f(bones[at].rows[0].w, bones[at].rows[1].w, bones[at].rows[2].w) * term.anchor.w;
    tangent += along * turn;
    continuing {
      i++;
      break if i >= end;
    }
  }
  rotation = normalize(rotation);
  let turned = rotate(rotation, normalize(bindTangent));
  tangent = normalize(tangent + turned * FOLD_GUARD);
  let arc = normalize(vec4f(cross(turned, tangent), 1.000001 + dot(turned, tangent)));
  let at = batch.firstFrame + id.y * batch.frames + (sample.y & 0xffffu);
  if STRETCHED {
    frames[at] = createFrame(compose(arc, rotation), stretch, bindOrigin, origin);
  } else {
    frames[at] = withShift(rowsOf(compose(arc, rotation)) * scale, bindOrigin, origin);
  }
}

@compute @workgroup_size(64)
fn boneFrames(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= batch.frames {
    return;
  }
  let bone = bones[batch.firstBone + id.y * batch.bones + id.x];
  frames[batch.firstFrame + id.y * batch.frames + id.x] = createFrame(bone.rotation, bone.rows, vec3f(), translationOf(bone));
}
