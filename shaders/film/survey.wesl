// Finds what could change each block of the standing layer. client/render/film/block-survey.ts reads this.
import package::atmosphere::clouds::CLOUD_SIGHT;
import package::common::frame::{LAVISH, frame};
import package::common::lighting::CLOUD_SHADOWS_FROM;
import package::common::shadows::{cascades, toNearestCascade};
import package::common::sky::CLOUD_HEIGHT;
import package::film::layer::{depths, litPlace, normalsAndLifts, rayThrough, sunshines, takesSun};

override BLOCK_PIXELS: u32;

struct Block {
  // The box, in the sun's space, around its sunlit surfaces and its sea, where the nearest cascade holds them.
  low: vec3f,
  // 1 if a cloud can shade it.
  isClouded: f32,
  high: vec3f,
  // 1 if it shows the sea, or a part of the sky that clouds cross.
  hasWeather: f32,
}

@group(2) @binding(0) var<storage, read_write> blocks: array<Block>;

const FAR = 1e9;
// Every limit is widened by this, so that the passes that it foretells may round as they like.
const SLACK = 1.01;

// Whether a ray reaches a height within so many of its own lengths.
fn reaches(ray: vec3f, height: f32, lengths: f32) -> bool {
  let rise = height - frame.wrappedEye.y;
  return rise * ray.y >= 0.0 && abs(rise) <= abs(ray.y) * lengths * SLACK;
}

fn addReceiver(block: Block, position: vec3f) -> Block {
  let place = toNearestCascade(position);
  let offset = abs(place - vec3f(cascades.centreX.x, cascades.centreY.x, cascades.centreZ.x));
  if max(max(offset.x, offset.y), offset.z / cascades.depthRadii) < cascades.radius.x * SLACK {
    return Block(min(block.low, place), block.isClouded, max(block.high, place), block.hasWeather);
  }
  return block;
}

fn addPixel(known: Block, pixel: vec2u) -> Block {
  var block = known;
  let ray = rayThrough(pixel);
  let depth = textureLoad(depths, pixel, 0);
  let toSolid = select(FAR, frame.near / depth, depth > 0.0);
  if reaches(ray, frame.seaLevel, toSolid) {
    block = addReceiver(block, ray * ((frame.seaLevel - frame.wrappedEye.y) / ray.y));
    block.hasWeather = 1.0;
  }
  if reaches(ray, CLOUD_HEIGHT, min(toSolid, CLOUD_SIGHT / length(ray))) {
    block.hasWeather = 1.0;
  }
  if takesSun(textureLoad(sunshines, pixel, 0).rgb) {
    let position = litPlace(ray, depth, textureLoad(normalsAndLifts, pixel, 0));
    block = addReceiver(block, position);
    block.isClouded = max(block.isClouded, f32(LAVISH && length(position) * SLACK > CLOUD_SHADOWS_FROM));
  }
  return block;
}

@compute @workgroup_size(8, 8)
fn survey(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(depths);
  let first = id.xy * BLOCK_PIXELS;
  if any(first >= size) {
    return;
  }
  let end = min(first + BLOCK_PIXELS, size);
  var block = Block(vec3f(FAR), 0.0, vec3f(-FAR), 0.0);
  for (var y = first.y; y < end.y; y++) {
    for (var x = first.x; x < end.x; x++) {
      block = addPixel(block, vec2u(x, y));
    }
  }
  blocks[id.y * ((size.x + BLOCK_PIXELS - 1u) / BLOCK_PIXELS) + id.x] = block;
}
