// The characters that share a mesh, a level of detail and a way of skinning. Each has a run of every
// shared buffer, one after another. client/render/characters/batches.ts writes these.

struct Batch {
  firstBone: u32,
  bones: u32,
  firstFrame: u32,
  frames: u32,
  firstEffect: u32,
  effects: u32,
  firstVertex: u32,
  vertices: u32,
  firstFigure: u32,
  // 1 if a style's textures bend the normals of vertices, and 0 if they are left to bump shading.
  vertexDetail: f32,
  // Across the picture, in half widths.
  shift: f32,
}

@group(1) @binding(0) var<uniform> batch: Batch;

// A move from bind space: stretch, then rotate, then translate. See shared/characters/skinning/bones.ts.
struct Bone {
  rotation: vec4f,
  // The stretch's rows, each followed by one coordinate of the translation.
  rows: mat3x4f,
}

struct Deformed {
  x: f32,
  y: f32,
  z: f32,
  // Four 16-bit fractions: the normal, and the angle from the inside of the bend in half turns.
  normalXY: u32,
  normalZAndAngle: u32,
}

const PI = 3.14159265;

fn translationOf(bone: Bone) -> vec3f {
  return vec3f(bone.rows[0].w, bone.rows[1].w, bone.rows[2].w);
}
