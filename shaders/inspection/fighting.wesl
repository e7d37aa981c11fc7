// A heat map of how many fragments share a depth, and the counts for its two statistics.
import package::common::screen::{ScreenPoint, screenCorner};
import package::fragments::list::{IS_BATCHED, IS_LAST, openList, takeFragment};
import package::fragments::picture::{lightBehind, paint};
import package::fragments::layout::{counts, pixelAt};
import package::inspection::tags::startsLayer;

struct Walk {
  depth: f32,
  // The fragments of the layer at `depth`, and of the fullest.
  latest: u32,
  most: u32,
  fragments: u32,
  layers: u32,
}

@group(3) @binding(4) var<storage, read_write> walks: array<Walk>;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
  return screenCorner(index);
}

// For two fragments, three, and so on. client/ui/inspection-controls.ts has the same colours in its key.
fn heatOf(count: u32) -> vec3f {
  var colours = array(0xff3b30u, 0x2f7bffu, 0x2fd158u, 0xffd60au, 0xd65cffu, 0x35e0e0u, 0xff9230u, 0xffffffu);
  let display = unpack4x8unorm(colours[min(count, 9u) - 2u]).bgr;
  return display * display;
}

@fragment
fn fragment(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = pixelAt(point.pixel.xy);
  var list = openList(pixel);
  var walk: Walk;
  if IS_BATCHED {
    walk = walks[pixel];
  }
  while list.left > 0u {
    let fragment = takeFragment(&list);
    if startsLayer(fragment.depth, walk.depth) {
      walk = Walk(fragment.depth, 0u, walk.most, walk.fragments, walk.layers + 1u);
    }
    walk.latest++;
    walk.fragments++;
    walk.most = max(walk.most, walk.latest);
  }
  if !IS_LAST {
    walks[pixel] = walk;
  } else if walk.fragments > 0u {
    atomicAdd(&counts.findings[0], walk.layers);
    atomicAdd(&counts.findings[1], walk.fragments);
    atomicAdd(&counts.findings[2], u32(walk.most > 1u));
    atomicAdd(&counts.findings[3], 1u);
    let grey = 0.06 + 0.5 * dot(lightBehind(point.pixel.xy), vec3f(0.3, 0.59, 0.11));
    return paint(select(vec3f(grey), heatOf(max(walk.most, 2u)) * (0.6 + grey), walk.most > 1u), point.pixel.xy);
  }
  discard;
  return vec4f();
}
