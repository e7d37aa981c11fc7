// Covers a shadow map at its greatest depth, which empties it.
import package::common::screen::screenCorner;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(screenCorner(index).pixel.xy, 1.0, 1.0);
}
