// How a resolve reads a pixel's fragments, nearest first, whichever method captured them.
//
// Fragments of one depth come in any order, and a resolve's result must not depend on it. Peeling gives them
// in batches, so a resolve keeps what it knows in one struct, which starts as zeros and is stored in between.
import package::common::frame::frame;
import package::fragments::layout::{COLOUR, COUNT, FACES_EYE, FIRST, IS_LINKED, KEY, LINK, SHORT_RUN, TAG, fieldOf, wordOf};
import package::fragments::storage::{records, words};

override IS_BATCHED: bool = false;
override IS_LAST: bool = true;

struct Fragment {
  // Along the camera's axis, in metres.
  depth: f32,
  colour: u32,
  tag: u32,
  // 1 where the ray goes in, and -1 where it comes out.
  sign: f32,
}

struct List {
  at: u32,
  left: u32,
  isShortRun: bool,
}

// The keys and the records of the open list, farthest first, if it is a short run. So only one may be open.
var<private> shortRun: array<vec2u, SHORT_RUN>;

// From the back, so that a run that is sorted already costs least.
fn sortShortRun(first: u32, count: u32) {
  for (var sorted = 0u; sorted < count; sorted++) {
    let record = first + count - 1u - sorted;
    let key = records[fieldOf(record, KEY)];
    var at = sorted;
    for (; at > 0u && shortRun[at - 1u].x > key; at--) {
      shortRun[at] = shortRun[at - 1u];
    }
    shortRun[at] = vec2u(key, record);
  }
}

fn openList(pixel: u32) -> List {
  let first = words[wordOf(pixel, FIRST)];
  let count = words[wordOf(pixel, COUNT)];
  let isShortRun = !IS_LINKED && count <= SHORT_RUN;
  if isShortRun {
    sortShortRun(first, count);
  }
  return List(first, count, isShortRun);
}

fn takeFragment(list: ptr<function, List>) -> Fragment {
  var at = (*list).at - u32(IS_LINKED);
  (*list).left--;
  (*list).at++;
  if IS_LINKED {
    (*list).at = records[fieldOf(at, LINK)];
  } else if (*list).isShortRun {
    at = shortRun[(*list).left].y;
  }
  let tag = records[fieldOf(at, TAG)];
  let sign = select(-1.0, 1.0, (tag & FACES_EYE) != 0u);
  return Fragment(frame.near / bitcast<f32>(records[fieldOf(at, KEY)]), records[fieldOf(at, COLOUR)], tag, sign);
}
