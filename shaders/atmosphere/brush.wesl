// The preview of the tool: a faint ball, a tint on the ground inside it, and a ring where they meet.
import package::common::frame::frame;

// Works in display colours, so that it looks as faint in a cave as in the sun.
fn addBrush(behind: vec3f, direction: vec3f, range: f32) -> vec3f {
  let radius = frame.brushRadius;
  let line = max(0.035, range * frame.pixelAngle * 2.5);
  if frame.brushEffect != 0.0 {
    // The land has taken the ball's shape, so the ring lies just outside it.
    let outside = (distance(direction * min(range, 1e4), frame.brushCentre) - radius) / min(line, 0.3);
    return mix(behind, frame.brushColour, 0.8 * smoothstep(0.1, 0.5, outside) * saturate(2.0 * (1.6 - outside)));
  }
  let along = dot(frame.brushCentre, direction);
  let halfChordSquared = radius * radius - dot(frame.brushCentre, frame.brushCentre) + along * along;
  if halfChordSquared <= 0.0 || along + radius < 0.0 {
    return behind;
  }
  let halfChord = sqrt(halfChordSquared);
  let entry = along - halfChord;
  if entry > range {
    return behind;
  }
  let rim = 1.0 - halfChord / radius;
  let ball = select(0.0, 0.02 + 0.35 * rim * rim * rim, entry > 0.0);
  let inside = radius - distance(direction * min(range, along + radius * 2.0), frame.brushCentre);
  let ring = smoothstep(0.0, line * 0.5, inside) * (0.08 + 0.72 * saturate(2.5 - 1.5 * inside / line));
  return mix(behind, frame.brushColour, saturate(ball + ring));
}
