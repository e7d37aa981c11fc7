// The compute steps of the S-buffer and the k+-buffer, whose lists are runs of records side by side.
import package::fragments::layout::{COLOUR, COUNT, FIRST, GROUPS, KEY, LONGEST, SHORT_RUN, SLOT_UNIT, TAG, TIED, counts, fieldOf, job, splitFirst, wordOf};
import package::fragments::storage::{items, noteDepth, noteDropped, pixelOf, records, words};

// Several counters share the contention. A pixel's is chosen by its column.
override GROUP_COUNT: u32 = GROUPS;

@compute @workgroup_size(64)
fn reserve(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel == job.pixels || words[wordOf(pixel, COUNT)] == 0u {
    return;
  }
  words[wordOf(pixel, FIRST)] = atomicAdd(&counts.pools[id.x % GROUP_COUNT], min(words[wordOf(pixel, COUNT)], LONGEST));
  atomicAdd(&counts.covered, 1u);
}

// Turns the groups' sizes into their starts. If they do not all fit, every list is bounded so that they do.
@compute @workgroup_size(1)
fn placeGroups() {
  var total = 0u;
  for (var group = 0u; group < GROUP_COUNT; group++) {
    total += atomicExchange(&counts.pools[group], total);
  }
  atomicStore(&counts.offered, total);
  if total > job.capacity {
    atomicStore(&counts.bound, clamp(job.capacity / atomicLoad(&counts.covered), 1u, job.slots));
  }
}

fn openBounded(pixel: u32, first: u32, slots: u32) {
  words[wordOf(pixel, FIRST)] = min(first, job.capacity) + slots * SLOT_UNIT;
  for (var at = first; at < min(first + slots, job.capacity); at++) {
    records[fieldOf(at, KEY)] = 0u;
    records[fieldOf(at, TAG)] = 0u;
  }
}

@compute @workgroup_size(64)
fn placeRuns(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel == job.pixels || words[wordOf(pixel, COUNT)] == 0u {
    return;
  }
  let slots = min(words[wordOf(pixel, COUNT)], atomicLoad(&counts.bound));
  words[wordOf(pixel, COUNT)] = 0u;
  if slots == 0u {
    words[wordOf(pixel, FIRST)] += atomicLoad(&counts.pools[id.x % GROUP_COUNT]);
  } else {
    openBounded(pixel, atomicAdd(&counts.cursor, slots), slots);
  }
}

// There is no conditional drawing, so the pass that only an overflow needs is given nothing to draw.
@compute @workgroup_size(64)
fn skipUnlessBounded(@builtin(global_invocation_id) id: vec3u) {
  if id.x < job.items && atomicLoad(&counts.bound) == 0u {
    items[id.x].instances = 0u;
  }
}

@compute @workgroup_size(64)
fn placeSlots(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel < job.pixels {
    openBounded(pixel, pixel * job.slots, job.slots);
  }
}

fn read(at: u32) -> vec3u {
  return vec3u(records[fieldOf(at, KEY)], records[fieldOf(at, COLOUR)], records[fieldOf(at, TAG)]);
}

fn write(at: u32, record: vec3u) {
  records[fieldOf(at, KEY)] = record.x;
  records[fieldOf(at, COLOUR)] = record.y;
  records[fieldOf(at, TAG)] = record.z;
}

// Shell's sort, in place, so that no private array limits the depth.
fn sortRun(first: u32, count: u32) {
  var gap = 1u;
  while gap * 9u < count {
    gap = gap * 3u + 1u;
  }
  for (; gap > 0u; gap /= 3u) {
    for (var next = first + gap; next < first + count; next++) {
      let record = read(next);
      var at = next;
      for (; at >= first + gap && records[fieldOf(at - gap, KEY)] < record.x; at -= gap) {
        write(at, read(at - gap));
      }
      write(at, record);
    }
  }
}

// Which of a layer's fragments got the last slots is chance, so that layer is left out unless it is the only one.
fn withoutLastLayer(first: u32, count: u32) -> u32 {
  var kept = count;
  while kept > 0u && records[fieldOf(first + kept - 1u, KEY)] == records[fieldOf(first + count - 1u, KEY)] {
    kept--;
  }
  return select(kept, count, kept == 0u);
}

fn finish(pixel: u32) -> u32 {
  let word = words[wordOf(pixel, COUNT)];
  let offered = word & ~TIED;
  let list = splitFirst(words[wordOf(pixel, FIRST)]);
  let first = list.x;
  let slots = list.y;
  var kept = min(offered, LONGEST);
  if slots == 0u {
    sortRun(first, select(0u, kept, kept > SHORT_RUN));
  } else {
    kept = min(offered, min(slots, job.capacity - first));
    if word >= TIED {
      kept = withoutLastLayer(first, kept);
    }
  }
  words[wordOf(pixel, FIRST)] = first;
  words[wordOf(pixel, COUNT)] = kept;
  noteDepth(offered);
  noteDropped(offered - kept);
  return offered;
}

@compute @workgroup_size(64)
fn finishRuns(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel < job.pixels && words[wordOf(pixel, COUNT)] != 0u {
    let offered = finish(pixel);
    if offered > LONGEST {
      atomicAdd(&counts.offered, offered - LONGEST);
    }
  }
}

@compute @workgroup_size(64)
fn finishSlots(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel < job.pixels && words[wordOf(pixel, COUNT)] != 0u {
    atomicAdd(&counts.offered, finish(pixel));
  }
}
