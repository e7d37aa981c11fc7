// One ray through one instance. It goes down to a finer level wherever a coarse cell is filled, and back
// up on leaving that cell, so that it crosses empty space in long strides.
import package::common::quaternion::rotate;
import package::voxels::columns::{NUDGE, Instance, beforeFirstRun, cellFor, colourIn, findColumn, instances, nextRun, nudgeAcross, tilted};

// Far more than any ray needs. It only keeps a fault from hanging the device.
const MAX_STEPS = 4096;

struct Cast {
  // Along the ray, in its own lengths. Negative for a miss.
  range: f32,
  colour: f32,
  // In the grid's axes.
  normal: vec3f,
  cell: f32,
}

// The ray is `origin + range × direction`, in voxels. A voxel should be `width + range × spread` of the finest wide.
fn castRay(instance: Instance, origin: vec3f, along: vec3f, limits: vec2f, width: f32, spread: f32) -> Cast {
  let direction = tilted(along);
  let inverse = 1.0 / direction;
  let ahead = step(vec3f(), direction);
  let entries = ((1.0 - ahead) * instance.size - origin) * inverse;
  let entry = max(max(entries.x, entries.y), max(entries.z, limits.x));
  // Ranges count from the entry, where they are precise however far off the eye is.
  let start = origin + direction * entry;
  // This is worked out just as a cell's borders are below, so that the last border is exactly the end.
  let exits = (ahead * instance.size - start) * inverse;
  let end = min(min(exits.x, exits.y), min(exits.z, limits.y - entry));
  let leastStep = NUDGE * inverseSqrt(dot(direction, direction));

  var range = 0.0;
  var nudge = vec2f();
  var cell = cellFor(instance, max(width + entry * spread, instance.coarsest * 0.25));
  var result = Cast(-1.0, 0.0, vec3f(), 1.0);
  var steps = select(MAX_STEPS, 0, end > 0.0);
  loop {
    let share = 1.0 / cell;
    let here = (start + direction * range) * share;
    let at = clamp(floor(here.xz + nudge * share), vec2f(), ceil(instance.size.xz * share) - 1.0);
    let borders = ((at + ahead.xz) * cell - start.xz) * inverse.xz;
    let leaves = min(min(borders.x, borders.y), end);
    let lastHeight = (start.y + direction.y * leaves) * share;
    let low = min(here.y, lastHeight);
    let high = max(here.y, lastHeight);

    // Runs come from the bottom up, so a rising ray hits the first that it overlaps and a falling one the last.
    let column = findColumn(instance, cell, at);
    var run = beforeFirstRun(column);
    var struck = run;
    loop {
      run = nextRun(column, run);
      let overlaps = run.top > max(low, run.bottom) && run.bottom <= high;
      if overlaps {
        struck = run;
      }
      continuing {
        break if run.isLast || run.top > high || (overlaps && direction.y > 0.0);
      }
    }

    let isFilled = struck.top > 0.0;
    let cap = (select(struck.top, struck.bottom, direction.y > 0.0) * cell - start.y) * inverse.y;
    range = select(max(leaves, range + leastStep), max(range, cap), isFilled);
    let isFinest = cell <= cellFor(instance, width + (entry + range) * spread);
    if isFilled && isFinest {
      let sides = borders - cell * abs(inverse.xz);
      let facing = select(select(vec3f(0.0, 0.0, 1.0), vec3f(1.0, 0.0, 0.0), sides.x > sides.y), vec3f(0.0, 1.0, 0.0), cap > max(sides.x, sides.y));
      let height = (start.y + direction.y * range) * share;
      result = Cast(entry + range, colourIn(column, struck, height), facing * (1.0 - 2.0 * ahead), cell);
    }
    // A border at an even number of cells is also the border of a cell in the level above.
    let border = select(at.y + ahead.z, at.x + ahead.x, borders.x < borders.y) * 0.5;
    cell = select(select(cell, min(cell * 2.0, instance.coarsest), border == floor(border)), cell * 0.5, isFilled);
    nudge = select(nudgeAcross(ahead.xz, borders), nudge, isFilled);
    continuing {
      steps++;
      // Written so that a NaN, which a pixel just outside its triangle can have, also stops.
      break if !select(range < end, !isFinest, isFilled) || steps >= MAX_STEPS;
    }
  }
  result.range = select(-1.0, result.range, end > 0.0);
  return result;
}

fn toWorld(instance: Instance, direction: vec3f) -> vec3f {
  return rotate(vec4f(-instance.toGrid.xyz, instance.toGrid.w), direction);
}

// A corner of an instance's box, from the eye. The box is one strip of 14, anticlockwise from outside.
fn boxCorner(index: u32, corner: u32) -> vec3f {
  let instance = instances[index];
  let isFar = (vec3u(0x287au, 0x02afu, 0x31e3u) & vec3u(1u << corner)) != vec3u();
  return toWorld(instance, select(vec3f(), instance.size, isFar) - instance.eye) * instance.voxelMetres;
}
