// The caster for upright instances: one thread for each vertical plane through the eye. It walks the
// columns under its plane from near to far, and draws their runs along its own line of the screen.
import package::common::frame::frame;
import package::common::packing::toIndex;
import package::common::quaternion::rotate;
import package::voxels::columns::{NUDGE, Column, Instance, Run, beforeFirstRun, cellFor, findColumn, instances, nextRun, nudgeAcross, tilted};
import package::voxels::hits::{packFace, packSize};
import package::voxels::line::{Cell, Line, Wall, drawRun, narrow, raiseWall, rays, slopesOf, spanOf};
import package::voxels::planes::Plane;
import package::voxels::ray::toWorld;
import package::voxels::view::{rayAt, solidDepthAt, view};

@group(3) @binding(0) var<storage> planes: array<Plane>;
// Instances, by bearing and then from near to far.
@group(3) @binding(1) var<storage> nearby: array<u32>;

// A plane's way through one instance's grid, seen from above. Lengths are in voxels, and ranges count from `start`.
struct Path {
  start: vec2f,
  direction: vec2f,
  inverse: vec2f,
  // 1 on an axis along which it goes forward, and otherwise 0.
  ahead: vec2f,
  // From the eye to `start`, and from there to the far side of the grid.
  entry: f32,
  end: f32,
  // How far the eye is above or below the grid.
  clearance: f32,
}

// A cell on the path, with its first run that may show.
struct Stop {
  side: f32,
  range: f32,
  leaves: f32,
  isEnteredAlongX: bool,
  isFound: bool,
  // The highest that the open pixels look in it, in cells, and the nudge into the cell after it.
  high: f32,
  nudge: vec2f,
  column: Column,
  run: Run,
}

fn tracePath(instance: Instance, heading: vec3f) -> Path {
  let direction = tilted(rotate(instance.toGrid, heading)).xz;
  let inverse = 1.0 / direction;
  let ahead = step(vec2f(), direction);
  let entries = ((1.0 - ahead) * instance.size.xz - instance.eye.xz) * inverse;
  let entry = max(max(entries.x, entries.y), 0.0);
  let start = instance.eye.xz + direction * entry;
  let exits = (ahead * instance.size.xz - start) * inverse;
  let clearance = max(max(-instance.eye.y, instance.eye.y - instance.size.y), 0.0);
  return Path(start, direction, inverse, ahead, entry, min(exits.x, exits.y), clearance);
}

// Goes on to the next column that has anything between two slopes. Coarser levels carry it over what has not.
fn search(instance: Instance, path: Path, slopes: vec2f, last: Stop) -> Stop {
  var nudge = last.nudge;
  var range = last.leaves;
  var side = last.side;
  var stop: Stop;
  loop {
    let near = path.entry + range;
    let finest = cellFor(instance, max(near, path.clearance) * view.voxelAngle);
    side = max(side, finest);
    let share = 1.0 / side;
    let at = clamp(floor((path.start + path.direction * range + nudge) * share), vec2f(), ceil(instance.size.xz * share) - 1.0);
    let borders = ((at + path.ahead) * side - path.start) * path.inverse;
    let leaves = max(min(min(borders.x, borders.y), path.end), range + NUDGE);
    let far = path.entry + leaves;
    let low = (instance.eye.y + slopes.x * select(near, far, slopes.x < 0.0)) * share;
    let high = (instance.eye.y + slopes.y * select(far, near, slopes.y < 0.0)) * share;

    let column = findColumn(instance, side, at);
    var run = beforeFirstRun(column);
    loop {
      run = nextRun(column, run);
      continuing {
        break if run.isLast || !(run.top <= max(low, run.bottom));
      }
    }
    let isFilled = run.top > max(low, run.bottom) && run.bottom <= high;
    let crossed = borders - side * abs(path.inverse);
    stop = Stop(side, range, leaves, crossed.x > crossed.y, isFilled && side == finest, high, nudgeAcross(path.ahead, borders), column, run);

    // A border at an even number of cells is also the border of a cell in the level above.
    let border = select(at.y + path.ahead.y, at.x + path.ahead.x, borders.x < borders.y) * 0.5;
    side = select(select(side, min(side * 2.0, instance.coarsest), border == floor(border)), side * 0.5, isFilled);
    range = select(leaves, range, isFilled);
    nudge = select(stop.nudge, nudge, isFilled);
    continuing {
      break if stop.isFound || !(range < path.end);
    }
  }
  return stop;
}

fn drawColumn(line: Line, cell: Cell, first: Run, high: f32, open: vec2f) {
  var run = first;
  loop {
    let covered = spanOf(line, cell.near, cell.far, cell.base + run.bottom * cell.metres, cell.base + run.top * cell.metres);
    let span = vec2f(max(covered.x, open.x), min(covered.y, open.y));
    if run.top > run.bottom && span.x <= span.y {
      drawRun(line, cell, run, span);
    }
    let wasLast = run.isLast;
    continuing {
      run = nextRun(cell.column, run);
      break if wasLast || !(run.bottom <= high);
    }
  }
}

fn sweepInstance(line: Line, heading: vec3f, instance: Instance, horizon: vec2f, wall: ptr<function, Wall>) {
  let path = tracePath(instance, heading);
  let metres = instance.voxelMetres;
  let heights = (vec2f(0.0, instance.size.y) - instance.eye.y) * metres;
  let whole = spanOf(line, path.entry * metres, (path.entry + path.end) * metres, heights.x, heights.y);
  var open = vec2f(max(whole.x, horizon.x), min(whole.y, horizon.y));
  if path.end <= 0.0 || open.x > open.y {
    return;
  }
  *wall = raiseWall(line, *wall, open, path.entry * metres);
  open.x = wall.end;

  let outward = 1.0 - 2.0 * path.ahead;
  let sides = vec2u(packFace(toWorld(instance, vec3f(outward.x, 0.0, 0.0))), packFace(toWorld(instance, vec3f(0.0, 0.0, outward.y))));
  let caps = vec2u(packFace(vec3f(0.0, 1.0, 0.0)), packFace(vec3f(0.0, -1.0, 0.0)));
  var stop: Stop;
  stop.side = instance.coarsest * 0.25;
  open = narrow(line, open, path.entry * metres);
  loop {
    stop.leaves = select(path.end, stop.leaves, open.x <= open.y);
    stop = search(instance, path, slopesOf(line, open), stop);
    let ranges = (path.entry + vec2f(stop.range, stop.leaves)) * metres;
    if stop.isFound && open.x <= open.y {
      let faces = vec3u(select(sides.y, sides.x, stop.isEnteredAlongX), caps) | vec3u(packSize(stop.side * metres));
      drawColumn(line, Cell(stop.column, ranges.x, ranges.y, heights.x, stop.side * metres, instance.palette, faces), stop.run, stop.high, open);
      open = narrow(line, open, ranges.y);
    }
    continuing {
      break if !(stop.leaves < path.end && open.x <= open.y);
    }
  }
}

@compute @workgroup_size(32)
fn sweep(@builtin(global_invocation_id) id: vec3u) {
  if f32(id.x) >= view.planes {
    return;
  }
  let plane = planes[id.x];
  var pixel = 0.0;
  loop {
    rays[plane.firstRay + toIndex(pixel)] = vec2u(bitcast<u32>(solidDepthAt(plane.start + plane.step * pixel)), 0u);
    continuing {
      pixel += 1.0;
      break if pixel >= plane.pixels;
    }
  }

  // Any ray of the line gives the heading, but those beside the vanishing point give it badly.
  let first = rayAt(plane.start);
  let turn = (frame.right * plane.step.x / view.size.x - frame.up * plane.step.y / view.size.y) * 2.0;
  let middle = first + turn * (plane.pixels - 1.0) * 0.5;
  let heading = normalize(vec3f(middle.x, 0.0, middle.z));
  let origin = vec2f(dot(first, heading), first.y);
  let stride = vec2f(dot(turn, heading), turn.y);
  let line = Line(origin, stride, sign(origin.x * stride.y - origin.y * stride.x), plane.firstRay);

  var horizon = vec2f(0.0, plane.pixels - 1.0);
  var wall: Wall;
  for (var next = plane.firstNearby; next < plane.endNearby && horizon.x <= horizon.y; next++) {
    let instance = instances[nearby[next]];
    horizon = narrow(line, horizon, instance.nearest);
    sweepInstance(line, heading, instance, horizon, &wall);
  }
}
