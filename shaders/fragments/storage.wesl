// The captured words and records, for the passes in which each pixel has its own to itself.
import package::fragments::layout::{counts, job};

@group(3) @binding(1) var<storage, read_write> words: array<u32>;
@group(3) @binding(2) var<storage, read_write> records: array<u32>;

// A draw's arguments, its farthest key, and the tiles that it may touch. client/render/fragments/workspace.ts writes this.
struct Item {
  count: u32,
  instances: u32,
  rest: array<u32, 3>,
  farthest: u32,
  firstTile: vec2u,
  endTile: vec2u,
}

@group(3) @binding(4) var<storage, read_write> items: array<Item>;

// `job.pixels` for an invocation that is beyond the rectangle.
fn pixelOf(id: vec3u) -> u32 {
  return select(job.pixels, id.y * job.size.x + id.x, id.x < job.size.x && id.y < job.size.y);
}

fn noteDepth(fragments: u32) {
  if fragments > atomicLoad(&counts.deepest) {
    atomicMax(&counts.deepest, fragments);
  }
}

fn noteDropped(fragments: u32) {
  if fragments > 0u {
    atomicAdd(&counts.dropped, fragments);
  }
}
