// What a source's fragment shader hands each fragment to. No invocation ever waits for another.
import package::common::frame::frame;
import package::fragments::layout::{
  ABOVE, BELOW, BUCKETS, CLAIMED, COLOUR, COUNT, FAR_COUNT, FAR_END, FAR_FIRST, FIRST, HEADS, KEY, LAYER, LEAST, LEFT, LINK,
  LONGEST, MATCHES, MOST, NEXT_LAYER, SLOT_UNIT, TAG, TIED, counts, fieldOf, job, pixelAt, splitFirst, wordOf,
};

// In the order of STAGES in client/render/fragments/methods.ts.
override STAGE: u32;
const COUNTING = 0u;
const STORING = 1u;
const CLAIMING = 2u;
const BUCKETING = 3u;
const QUERYING = 4u;
const PEELING = 5u;
override BY_ID: bool = false;
override IS_DUAL: bool = false;

@group(3) @binding(1) var<storage, read_write> words: array<atomic<u32>>;
@group(3) @binding(2) var<storage, read_write> records: array<atomic<u32>>;
@group(3) @binding(4) var solidDepth: texture_depth_2d;

struct Record {
  key: u32,
  colour: u32,
  tag: u32,
}

// Whether a source need work out a colour at all.
fn needsColour() -> bool {
  return STAGE != COUNTING && STAGE != QUERYING;
}

// The reversed depth that a fragment must exceed. The depth test comes too late to stop a write to storage.
fn solidNearness(place: vec2f) -> f32 {
  return select(textureLoad(solidDepth, vec2u(place), 0), 0.0, job.seesThrough != 0u);
}

fn load(pixel: u32, plane: u32) -> u32 {
  return atomicLoad(&words[wordOf(pixel, plane)]);
}

fn put(at: u32, record: Record) {
  atomicStore(&records[fieldOf(at, KEY)], record.key);
  atomicStore(&records[fieldOf(at, COLOUR)], record.colour);
  atomicStore(&records[fieldOf(at, TAG)], record.tag);
}

// Where a bounded list starts and ends, or nothing for a key that is behind all of it. The last slot only gets
// nearer, so a stale reading of it is safe.
fn slotsFor(first: u32, key: u32) -> vec2u {
  let list = splitFirst(first);
  let end = min(list.x + list.y, job.capacity);
  if end == list.x || key < atomicLoad(&records[fieldOf(end - 1u, KEY)]) {
    return vec2u();
  }
  return vec2u(list.x, end);
}

fn store(pixel: u32, record: Record) {
  let first = load(pixel, FIRST);
  let before = atomicAdd(&words[wordOf(pixel, COUNT)], 1u);
  if first < SLOT_UNIT {
    if before < LONGEST && first + before < job.capacity {
      put(first + before, record);
    }
    return;
  }
  // A bounded list: each slot keeps the nearer key and passes on the other, so the slots stay sorted.
  let slots = slotsFor(first, record.key);
  var key = record.key;
  for (var at = slots.x; at < slots.y && key != 0u; at++) {
    key = min(key, atomicMax(&records[fieldOf(at, KEY)], key));
  }
}

// Atomics are 32 bits wide, so a bounded list's colours are filled in by drawing everything again.
fn claim(pixel: u32, record: Record) {
  let slots = slotsFor(load(pixel, FIRST), record.key);
  var isTied = false;
  for (var at = slots.x; at < slots.y; at++) {
    if atomicLoad(&records[fieldOf(at, KEY)]) == record.key {
      isTied = true;
      if (atomicOr(&records[fieldOf(at, TAG)], CLAIMED) & CLAIMED) == 0u {
        atomicOr(&records[fieldOf(at, TAG)], record.tag);
        atomicStore(&records[fieldOf(at, COLOUR)], record.colour);
        return;
      }
    }
  }
  if isTied {
    atomicOr(&words[wordOf(pixel, COUNT)], TIED);
  }
}

// Links count from 1, so that a cleared plane is empty lists. Returns whether the pool had room.
fn push(pixel: u32, head: u32, pool: u32, record: Record) -> bool {
  let taken = atomicAdd(&counts.pools[pool], 1u);
  if taken >= select(job.share, job.capacity - job.share, IS_DUAL && pool == 1u) {
    atomicAdd(&counts.refused, 1u);
    return false;
  }
  let at = pool * job.share + taken;
  put(at, record);
  atomicStore(&records[fieldOf(at, LINK)], atomicExchange(&words[wordOf(pixel, head)], at + 1u));
  return true;
}

fn bucket(pixel: u32, record: Record) {
  let metres = frame.near / bitcast<f32>(record.key);
  let pool = u32(clamp((metres - job.nearMetres) * job.bucketsPerMetre, 0.0, f32(BUCKETS - 1u)));
  if atomicAdd(&words[wordOf(pixel, COUNT)], 1u) < LONGEST {
    push(pixel, HEADS + pool, pool, record);
  }
}

// Notes an id that is still to come from the layer at one end, or says whether it is one of the two to take.
fn isTaken(pixel: u32, end: u32, id: u32) -> bool {
  if !BY_ID {
    return true;
  }
  if STAGE == PEELING {
    return ~id == load(pixel, end + LEAST) || id == load(pixel, end + MOST);
  }
  if id > load(pixel, end + ABOVE) && id < load(pixel, end + BELOW) {
    atomicMax(&words[wordOf(pixel, end + LEAST)], ~id);
    atomicMax(&words[wordOf(pixel, end + MOST)], id);
    atomicAdd(&words[wordOf(pixel, end + MATCHES)], 1u);
  }
  return false;
}

// Takes from the layers at the ends, and finds those after them. Where the ends have met, the near one takes all.
fn peel(pixel: u32, record: Record, id: u32) {
  let near = load(pixel, LAYER);
  var far = 0u;
  if IS_DUAL {
    far = ~load(pixel, FAR_END + LAYER);
  }
  if record.key > near || record.key < far {
    return;
  }
  let isNear = record.key == near;
  if isNear || record.key == far {
    let end = select(FAR_END, 0u, isNear);
    if isTaken(pixel, end, id) && push(pixel, select(FAR_FIRST, FIRST, isNear), u32(!isNear), record) {
      atomicAdd(&words[wordOf(pixel, select(FAR_COUNT, COUNT, isNear))], 1u);
    }
  }
  if STAGE == QUERYING {
    return;
  }
  // The first round starts in front of everything, and only looks.
  if near == 0xffffffffu {
    atomicAdd(&words[wordOf(pixel, LEFT)], 1u);
  }
  if !isNear {
    atomicMax(&words[wordOf(pixel, NEXT_LAYER)], record.key);
  }
  if IS_DUAL && record.key != far {
    atomicMax(&words[wordOf(pixel, FAR_END + NEXT_LAYER)], ~record.key);
  }
}

// `nearness` is the reversed depth. `id` is from 1 to 2³² - 2, and fragments that share one are peeled together.
fn keep(place: vec2f, nearness: f32, colour: u32, tag: u32, id: u32) {
  if !(nearness > solidNearness(place)) {
    return;
  }
  let pixel = pixelAt(place);
  let record = Record(bitcast<u32>(nearness), colour, tag);
  if STAGE == COUNTING {
    atomicAdd(&words[wordOf(pixel, COUNT)], 1u);
  } else if STAGE == STORING {
    store(pixel, record);
  } else if STAGE == CLAIMING {
    claim(pixel, record);
  } else if STAGE == BUCKETING {
    bucket(pixel, record);
  } else {
    peel(pixel, record, id);
  }
}
