// Sorts each of a pixel's buckets, by relinking it, onto the front of those behind it.
import package::fragments::layout::{BUCKETS, COUNT, FIRST, HEADS, KEY, LINK, counts, fieldOf, job, wordOf};
import package::fragments::storage::{noteDepth, noteDropped, pixelOf, records, words};

// Returns the list's new head. The search ends where the bucket does, since all that follows is farther.
fn insert(head: u32, link: u32) -> u32 {
  let key = records[fieldOf(link - 1u, KEY)];
  var before = 0u;
  var after = head;
  while after != 0u && records[fieldOf(after - 1u, KEY)] > key {
    before = after;
    after = records[fieldOf(after - 1u, LINK)];
  }
  records[fieldOf(link - 1u, LINK)] = after;
  if before == 0u {
    return link;
  }
  records[fieldOf(before - 1u, LINK)] = link;
  return head;
}

@compute @workgroup_size(64)
fn joinBuckets(@builtin(global_invocation_id) id: vec3u) {
  let pixel = pixelOf(id);
  if pixel == job.pixels || words[wordOf(pixel, COUNT)] == 0u {
    return;
  }
  var head = 0u;
  var kept = 0u;
  for (var bucket = BUCKETS; bucket > 0u; bucket--) {
    var link = words[wordOf(pixel, HEADS + bucket - 1u)];
    for (; link != 0u; kept++) {
      let next = records[fieldOf(link - 1u, LINK)];
      head = insert(head, link);
      link = next;
    }
  }
  let offered = words[wordOf(pixel, COUNT)];
  words[wordOf(pixel, FIRST)] = head;
  words[wordOf(pixel, COUNT)] = kept;
  atomicAdd(&counts.offered, offered);
  noteDepth(offered);
  noteDropped(offered - kept);
}
