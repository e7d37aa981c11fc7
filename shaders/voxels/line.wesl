// One plane's line of the screen: where things in the plane fall on it, and what its pixels hold so far.
//
// Instances may overlap, so a pixel is kept by its depth and not by a bit that says it is taken.
import package::common::frame::frame;
import package::common::packing::toIndex;
import package::voxels::columns::{Column, Run, colourIn};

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

// One column of one instance, in metres from the eye.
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

fn pixelOf(line: Line, along: f32, up: f32) -> f32 {
  return line.side * (up * line.first.x - along * line.first.y) / max(line.side * (along * line.step.y - up * line.step.x), 1e-12);
}

// The pixels, first and last, in which a box from `near` to `far` and from `bottom` to `top` shows.
fn spanOf(line: Line, near: f32, far: f32, bottom: f32, top: f32) -> vec2f {
  return vec2f(ceil(pixelOf(line, select(far, near, bottom < 0.0), bottom)), floor(pixelOf(line, select(far, near, top > 0.0), top)));
}

// How steeply the first and last pixels of a span look up.
fn slopesOf(line: Line, span: vec2f) -> vec2f {
  return (line.first.y + span * line.step.y) / max(line.first.x + span * line.step.x, vec2f(1e-9));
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
      break if !(open.x <= open.y && any(isShut));
    }
  }
  return open;
}

// Pixels from `first` to just before `end`, whose rays have all stopped by `reach`.
struct Wall {
  first: f32,
  end: f32,
  reach: f32,
}

// The shut pixels from a span's low end up. In a wood each tree is behind much the same ones as the last,
// which the horizon cannot pass for the gaps between the trunks. So it goes on from the last tree's wall.
fn raiseWall(line: Line, last: Wall, span: vec2f, along: f32) -> Wall {
  let goesOn = span.x >= last.first && span.x <= last.end && last.reach <= along;
  var wall = Wall(select(span.x, last.first, goesOn), select(span.x, last.end, goesOn), select(0.0, last.reach, goesOn));
  loop {
    let reach = reachOf(line, max(min(wall.end, span.y), 0.0));
    let isShut = reach <= along && wall.end <= span.y;
    wall.end += f32(isShut);
    wall.reach = select(wall.reach, max(wall.reach, reach), isShut);
    continuing {
      break if !isShut;
    }
  }
  return wall;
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
      break if !(pixel <= span.y);
    }
  }
}
