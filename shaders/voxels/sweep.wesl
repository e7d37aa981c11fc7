// The caster for upright instances: one thread for each vertical plane through the eye. It walks the
// columns under its plane from near to far, and draws their runs along its own line of the screen.
//
// Instances may overlap, so a pixel is kept by its depth and not by a bit that says it is taken.
import package::common::frame::frame;
import package::common::packing::toIndex;
import package::common::quaternion::rotate;
import package::voxels::ray::toWorld;
import package::voxels::columns::{NUDGE, Column, Instance, Run, beforeFirstRun, cellFor, colourIn, findColumn, instances, nextRun, tilted};
import package::voxels::hits::{packFace, packSize};
import package::voxels::planes::Plane;
import package::voxels::view::{rayAt, solidDepthAt, view};

@group(3) @binding(0) var<storage> planes: array<Plane>;
// Instances, by bearing and then from near to far.
@group(3) @binding(1) var<storage> nearby: array<u32>;
// A hit for each pixel of each line. One that holds the depth of the land has 0 for its second word.
@group(3) @binding(2) var<storage, read_write> rays: array<vec2u>;

// Within the plane, x is along the ground and y is up. Pixel k looks along `first + k × step`.
struct Line {
  first: vec2f,
  step: vec2f,
  // 1 or -1, whichever makes a point ahead of the camera divide by a positive number.
  side: f32,
  firstRay: u32,
}

fn pixelOf(line: Line, along: f32, up: f32) -> f32 {
  return line.side * (up * line.first.x - along * line.first.y) / max(line.side * (along * line.step.y - up * line.step.x), 1e-12);
}

// The pixels, first and last, in which a box from `near` to `far` and from `bottom` to `top` shows.
fn spanOf(line: Line, near: f32, far: f32, bottom: f32, top: f32) -> vec2f {
  return vec2f(ceil(pixelOf(line, select(far, near, bottom < 0.0), bottom)), floor(pixelOf(line, select(far, near, top > 0.0), top)));
}

// How far along the ground a pixel's ray has got before it stopped.
fn reachOf(line: Line, pixel: f32) -> f32 {
  return bitcast<f32>(rays[line.firstRay + toIndex(pixel)].x) * (line.first.x + pixel * line.step.x);
}

// The floating horizon: moves each end of a span inward past the pixels whose rays stopped before `along`.
fn narrow(line: Line, span: vec2f, along: f32) -> vec2f {
  var open = span;
  loop {
    let isShut = vec2(reachOf(line, max(open.x, 0.0)) <= along, reachOf(line, max(open.y, 0.0)) <= along);
    open += select(vec2f(), vec2f(1.0, -1.0), isShut);
    continuing {
      break if open.x > open.y || !any(isShut);
    }
  }
  return open;
}

// One cell of one instance, in metres from the eye.
struct Cell {
  column: Column,
  near: f32,
  far: f32,
  base: f32,
  metres: f32,
  palette: f32,
  // The bits for its near side, for a top and for a bottom.
  faces: vec3u,
}

fn drawRun(line: Line, cell: Cell, run: Run, span: vec2f) {
  let bottom = cell.base + run.bottom * cell.metres;
  let top = cell.base + run.top * cell.metres;
  var pixel = span.x;
  loop {
    let ray = line.first + pixel * line.step;
    let toSide = cell.near / max(ray.x, 1e-9);
    let toCap = select(bottom, top, ray.y < 0.0) / ray.y;
    let depth = max(max(toSide, toCap), frame.near);
    let at = line.firstRay + toIndex(pixel);
    let reachesPicture = cell.far > frame.near * ray.x && select(top, -bottom, ray.y < 0.0) > frame.near * abs(ray.y);
    if depth < bitcast<f32>(rays[at].x) && (depth > frame.near || reachesPicture) {
      let face = select(cell.faces.x, select(cell.faces.z, cell.faces.y, ray.y < 0.0), toCap > toSide);
      let colour = colourIn(cell.column, run, (ray.y * depth - cell.base) / cell.metres);
      rays[at] = vec2u(bitcast<u32>(depth), face | toIndex(cell.palette + colour));
    }
    continuing {
      pixel += 1.0;
      break if pixel > span.y;
    }
  }
}

fn sweepInstance(line: Line, heading: vec3f, instance: Instance, horizon: vec2f) {
  let direction = tilted(rotate(instance.toGrid, heading)).xz;
  let inverse = 1.0 / direction;
  let ahead = step(vec2f(), direction);
  let entries = ((1.0 - ahead) * instance.size.xz - instance.eye.xz) * inverse;
  let exits = (ahead * instance.size.xz - instance.eye.xz) * inverse;
  let entry = max(max(entries.x, entries.y), 0.0);
  let end = min(exits.x, exits.y) - entry;
  let metres = instance.voxelMetres;
  let heights = (vec2f(0.0, instance.size.y) - instance.eye.y) * metres;
  let whole = spanOf(line, entry * metres, (entry + end) * metres, heights.x, heights.y);
  var open = vec2f(max(whole.x, horizon.x), min(whole.y, horizon.y));
  if end <= 0.0 || open.x > open.y {
    return;
  }

  let start = clamp(instance.eye.xz + direction * entry, vec2f(), instance.size.xz);
  let nudge = (ahead * 2.0 - 1.0) * NUDGE;
  let clearance = max(max(heights.x, -heights.y), 0.0) / metres;
  let outward = 1.0 - 2.0 * ahead;
  let sides = vec2u(packFace(toWorld(instance, vec3f(outward.x, 0.0, 0.0))), packFace(toWorld(instance, vec3f(0.0, 0.0, outward.y))));
  let caps = vec2u(packFace(vec3f(0.0, 1.0, 0.0)), packFace(vec3f(0.0, -1.0, 0.0)));
  var range = 0.0;
  loop {
    let near = (entry + range) * metres;
    open = narrow(line, open, near);
    let side = cellFor(instance, length(vec2f(entry + range, clearance)) * view.voxelAngle);
    let share = 1.0 / side;
    let at = clamp(floor((start + direction * range + nudge) * share), vec2f(), ceil(instance.size.xz * share) - 1.0);
    let borders = ((at + ahead) * side - start) * inverse;
    range = max(min(borders.x, borders.y), range + NUDGE);
    let far = (entry + min(range, end)) * metres;
    let crossed = borders - side * abs(inverse);
    let faces = vec3u(select(sides.y, sides.x, crossed.x > crossed.y), caps) | vec3u(packSize(side * metres));
    let cell = Cell(findColumn(instance, side, at), near, far, heights.x, side * metres, instance.palette, faces);

    var run = beforeFirstRun(cell.column);
    loop {
      run = nextRun(cell.column, run);
      let covered = spanOf(line, near, far, cell.base + run.bottom * cell.metres, cell.base + run.top * cell.metres);
      let span = vec2f(max(covered.x, open.x), min(covered.y, open.y));
      if run.top > run.bottom && span.x <= span.y {
        drawRun(line, cell, run, span);
      }
      continuing {
        break if run.isLast || covered.x > open.y;
      }
    }
    continuing {
      break if range >= end || open.x > open.y;
    }
  }
}

@compute @workgroup_size(32)
fn sweep(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= view.planes {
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
  for (var next = plane.firstNearby; next < plane.endNearby && horizon.x <= horizon.y; next++) {
    let instance = instances[nearby[next]];
    horizon = narrow(line, horizon, instance.nearest);
    sweepInstance(line, heading, instance, horizon);
  }
}
