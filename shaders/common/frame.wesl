// What every pass knows about the frame. Positions are relative to the eye, in metres.
// client/render/frame-uniforms.ts writes this struct.

// False at low quality, whose pipelines leave out the costlier touches.
override LAVISH: bool = true;

struct Frame {
  // Depth is reversed and has no far plane: it is `near` over the distance along `forward`.
  viewProjection: mat4x4f,
  // `right` and `up` reach the edges of the picture at one metre along `forward`.
  right: vec3f,
  near: f32,
  up: vec3f,
  seconds: f32,
  forward: vec3f,
  viewDistance: f32,
  // Patterns repeat every 8,192 m or less, so x and z are wrapped to stay precise. y is the height.
  wrappedEye: vec3f,
  seaLevel: f32,
  // Toward the light that casts shadows, which at night is the moon.
  toSun: vec3f,
  // The width of a pixel at one metre.
  pixelAngle: f32,
  brushCentre: vec3f,
  // 0 when there is no brush.
  brushRadius: f32,
  brushColour: vec3f,
  // -1 if the land is shown dug, 1 if it is shown built on, and otherwise 0.
  brushEffect: f32,
  // Where the target's top left is in the whole picture, in pixels. Only a tile's is not 0.
  corner: vec2f,
  // Land nearer than this, along the camera's axis, is cut away.
  cutMetres: f32,
  // How far underground the eye is.
  depthMetres: f32,
}

@group(0) @binding(0) var<uniform> frame: Frame;
