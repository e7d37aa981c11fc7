// How captured fragments are laid out. client/render/fragments/workspace.ts makes the buffers.

struct Job {
  // The rectangle of the picture that is captured, and how many pixels it has.
  corner: vec2u,
  size: vec2u,
  pixels: u32,
  // How many records there is room for, and how many of them each pool of linked records has.
  // The far end of a dual peel has all that the near end does not.
  capacity: u32,
  share: u32,
  // The most that a bounded list keeps.
  slots: u32,
  // Where the first bucket starts, and how many there are to a metre.
  nearMetres: f32,
  bucketsPerMetre: f32,
  // 1 if fragments behind solid things are kept too.
  seesThrough: u32,
  items: u32,
}

// client/render/fragments/tally.ts reads this.
struct Counts {
  offered: atomic<u32>,
  dropped: atomic<u32>,
  deepest: atomic<u32>,
  // How many of those dropped were turned away by a full pool.
  refused: atomic<u32>,
  // How many rounds of peeling found anything.
  rounds: atomic<u32>,
  // Not 0 if the S-buffer has overflowed: the length that its lists were cut to.
  bound: atomic<u32>,
  covered: atomic<u32>,
  cursor: atomic<u32>,
  // For a resolve to add up whatever it measures.
  findings: array<atomic<u32>, 4>,
  pools: array<atomic<u32>, GROUPS>,
  // The nearest key that is still to be peeled, in each tile of the rectangle.
  fronts: array<atomic<u32>, TILES * TILES>,
}

@group(3) @binding(0) var<uniform> job: Job;
@group(3) @binding(3) var<storage, read_write> counts: Counts;

const GROUPS = 32u;
const TILES = 16u;
const BUCKETS = 4u;
// No list that has to be sorted is longer, which bounds the time that takes.
const LONGEST = 1024u;
// A run that is no longer than this is left unsorted, since a resolve sorts it faster in private memory.
const SHORT_RUN = 16u;

// A record is a key, a colour, a tag and, if lists are linked, the next record. The key is the bits of the
// reversed depth, so a larger one is nearer and 0 is none.
override IS_LINKED: bool = false;
const KEY = 0u;
const COLOUR = 1u;
const TAG = 2u;
const LINK = 3u;
// A tag's other bits are its source's and its resolve's to agree on.
const FACES_EYE = 1u;
const CLAIMED = 2u;

// Each pixel has a word in each of several planes. Every method ends with its list in these two.
const FIRST = 0u;
const COUNT = 1u;
// Until then, the top byte of FIRST is a bounded list's length, and the top bit of COUNT marks a tie for its last slot.
const SLOT_UNIT = 0x1000000u;
const TIED = 0x80000000u;
// The planes of bucketed lists.
const HEADS = 2u;
// Those of peeling. Each end has a set from LAYER on, and the far end's keys are stored with their bits flipped.
const LEFT = 2u;
const LAYER = 3u;
const NEXT_LAYER = 4u;
// Only ids within an open interval are left in the layer. Of those the least, flipped, the most, and how many.
const ABOVE = 5u;
const BELOW = 6u;
const LEAST = 7u;
const MOST = 8u;
const MATCHES = 9u;
const FAR_END = 7u;
const FAR_FIRST = 17u;
const FAR_COUNT = 18u;

// A shader also runs, to no effect, for pixels just outside the scissor. They must not take another word for a count.
fn pixelAt(place: vec2f) -> u32 {
  let within = min(vec2u(place) - job.corner, job.size - 1u);
  return within.y * job.size.x + within.x;
}

// Where a bounded list starts, and its length. A software GPU divides slowly, even in a branch that is not taken.
fn splitFirst(word: u32) -> vec2u {
  return vec2u(word & (SLOT_UNIT - 1u), word >> 24u);
}

fn wordOf(pixel: u32, plane: u32) -> u32 {
  return plane * job.pixels + pixel;
}

fn fieldOf(record: u32, field: u32) -> u32 {
  return record * select(3u, 4u, IS_LINKED) + field;
}
