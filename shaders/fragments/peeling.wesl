// The compute steps between rounds of peeling. keep.wesl has the drawing.
import package::fragments::layout::{
  ABOVE, BELOW, COUNT, FAR_COUNT, FAR_END, FAR_FIRST, FIRST, LAYER, LEAST, LEFT, MATCHES, MOST, NEXT_LAYER, TILES, counts, job, wordOf,
};
import package::fragments::storage::{items, noteDepth, noteDropped, pixelOf, words};

override IS_DUAL: bool = false;
const BEFORE_ALL = 0xffffffffu;

// Where one end has got to: a key, and the open interval of the ids that are left there.
struct End {
  layer: u32,
  ids: vec2u,
}

const ALL_IDS = vec2u(0u, 0xffffffffu);

fn setEnd(pixel: u32, planes: u32, end: End) {
  words[wordOf(pixel, planes + LAYER)] = end.layer;
  words[wordOf(pixel, planes + ABOVE)] = end.ids.x;
  words[wordOf(pixel, planes + BELOW)] = end.ids.y;
  words[wordOf(pixel, planes + NEXT_LAYER)] = 0u;
  words[wordOf(pixel, planes + LEAST)] = 0u;
  words[wordOf(pixel, planes + MOST)] = 0u;
  words[wordOf(pixel, planes + MATCHES)] = 0u;
}

// It stays at a layer that had more than the two fragments that were taken. Peeling whole layers counts none.
fn nextEnd(pixel: u32, planes: u32) -> End {
  if words[wordOf(pixel, planes + MATCHES)] > 2u {
    return End(words[wordOf(pixel, planes + LAYER)], vec2u(~words[wordOf(pixel, planes + LEAST)], words[wordOf(pixel, planes + MOST)]));
  }
  return End(words[wordOf(pixel, planes + NEXT_LAYER)], ALL_IDS);
}

@compute @workgroup_size(64)
fn begin(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel < job.pixels {
    words[wordOf(pixel, LAYER)] = BEFORE_ALL;
    if IS_DUAL {
      words[wordOf(pixel, FAR_END + LAYER)] = BEFORE_ALL;
    }
  }
}

@compute @workgroup_size(64)
fn advance(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel == job.pixels || words[wordOf(pixel, LAYER)] == 0u {
    return;
  }
  let left = words[wordOf(pixel, LEFT)];
  if words[wordOf(pixel, LAYER)] == BEFORE_ALL && left > 0u {
    atomicAdd(&counts.offered, left);
    noteDepth(left);
  }
  words[wordOf(pixel, LEFT)] = left - words[wordOf(pixel, COUNT)];
  words[wordOf(pixel, FIRST)] = 0u;
  words[wordOf(pixel, COUNT)] = 0u;

  var near = nextEnd(pixel, 0u);
  if IS_DUAL {
    let far = nextEnd(pixel, FAR_END);
    if near.layer < ~far.layer {
      near.layer = 0u;
    } else if near.layer == ~far.layer {
      near.ids = vec2u(max(near.ids.x, far.ids.x), min(near.ids.y, far.ids.y));
    }
    // Once the ends have met there is no next layer to find, and the far end waits.
    let waits = far.layer == 0u;
    if waits && words[wordOf(pixel, MATCHES)] > 2u {
      near = nextEnd(pixel, 0u);
    }
    setEnd(pixel, FAR_END, End(select(far.layer, ~near.layer, waits), far.ids));
  }
  setEnd(pixel, 0u, near);
  let tile = id.xy * TILES / job.size;
  if near.layer > atomicLoad(&counts.fronts[tile.y * TILES + tile.x]) {
    atomicMax(&counts.fronts[tile.y * TILES + tile.x], near.layer);
  }
}

// Stops drawing whatever is wholly nearer than the peel has got, in every tile that it touches.
@compute @workgroup_size(64)
fn cull(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= job.items {
    return;
  }
  let item = items[id.x];
  var front = 0u;
  for (var y = item.firstTile.y; y < item.endTile.y; y++) {
    for (var x = item.firstTile.x; x < item.endTile.x; x++) {
      front = max(front, atomicLoad(&counts.fronts[y * TILES + x]));
    }
  }
  if front < item.farthest {
    items[id.x].instances = 0u;
  }
}

// The near end's pool is used again in each round. The far end's is kept until the last.
@compute @workgroup_size(1)
fn endRound() {
  let taken = atomicExchange(&counts.pools[0], 0u);
  atomicAdd(&counts.rounds, u32(taken > 0u));
  for (var tile = 0u; tile < TILES * TILES; tile++) {
    atomicStore(&counts.fronts[tile], 0u);
  }
}

// What the far end took was pushed from the back, so it now reads from the front.
@compute @workgroup_size(64)
fn finish(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel == job.pixels {
    return;
  }
  if IS_DUAL {
    words[wordOf(pixel, FIRST)] = words[wordOf(pixel, FAR_FIRST)];
    words[wordOf(pixel, COUNT)] = words[wordOf(pixel, FAR_COUNT)];
  }
  noteDropped(words[wordOf(pixel, LEFT)] - words[wordOf(pixel, COUNT)]);
}
