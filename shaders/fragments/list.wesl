// How a resolve reads a pixel's fragments, nearest first, whichever method captured them.
//
// Fragments of one depth come in any order, and a resolve's result must not depend on it. Peeling gives them
// in batches, so a resolve keeps what it knows in one struct, which starts as zeros and is stored in between.
import package::common::frame::frame;
import package::fragments::layout::{COLOUR, COUNT, FACES_EYE, FIRST, IS_LINKED, KEY, LINK, TAG, fieldOf, wordOf};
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
}

fn openList(pixel: u32) -> List {
  return List(words[wordOf(pixel, FIRST)], words[wordOf(pixel, COUNT)]);
}

fn takeFragment(list: ptr<function, List>) -> Fragment {
  let at = (*list).at - u32(IS_LINKED);
  (*list).left--;
  (*list).at++;
  if IS_LINKED {
    (*list).at = records[fieldOf(at, LINK)];
  }
  let tag = records[fieldOf(at, TAG)];
  let sign = select(-1.0, 1.0, (tag & FACES_EYE) != 0u);
  return Fragment(frame.near / bitcast<f32>(records[fieldOf(at, KEY)]), records[fieldOf(at, COLOUR)], tag, sign);
}
