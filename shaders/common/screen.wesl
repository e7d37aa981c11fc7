// One triangle that covers the picture.
import package::common::frame::frame;

struct ScreenPoint {
  @builtin(position) pixel: vec4f,
  // From -1 to 1, with y up.
  @location(0) place: vec2f,
}

fn screenCorner(index: u32) -> ScreenPoint {
  let place = vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0;
  return ScreenPoint(vec4f(place, 0.0, 1.0), place);
}

// Goes one metre along the camera's axis.
fn rayOf(point: ScreenPoint) -> vec3f {
  return frame.forward + frame.right * point.place.x + frame.up * point.place.y;
}
