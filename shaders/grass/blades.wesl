// Blades of grass. Every plot is the same mesh of tufts, which the map stands on the ground and colours.
// They are lit by the ground's normal, so that a meadow is one surface and its edge cannot be seen.
import package::common::daylight::daylight;
import package::common::frame::frame;
import package::common::lighting::{illuminate, shadeLight, sunOn};
import package::common::noise::noise;
import package::common::unsunned::Unsunned;
import package::grass::meadow::Meadow;
import package::terrain::removal::isRemoved;

@group(1) @binding(0) var<uniform> meadow: Meadow;
@group(1) @binding(1) var looks: texture_2d<f32>;
@group(1) @binding(2) var lies: texture_2d<f32>;

// The map is too coarse to follow every bump, so roots go this far into the ground.
const ROOT_METRES = 0.05;
const WIND = vec2f(0.94, 0.34);
const WADING_METRES = 0.8;
const TIP_TINT = vec3f(1.42, 1.32, 1.05);

// Laid out in client/render/grass/plots.ts.
struct Corner {
  // Where its tuft is in the plot, from 0 to 1, and the way in which the blade leans.
  @location(0) tuft: vec4f,
  // How far up the blade it is, how far to one side, the blade's height, and a number of the blade's own.
  @location(1) blade: vec4f,
  // The plot's corner along x and z, its side, and the distance by which its blades have shrunk away.
  @location(2) plot: vec4f,
  // How far its tufts are shifted, so that no two plots are alike, and half a blade's width.
  @location(3) variation: vec3f,
}

struct Point {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) albedo: vec3f,
  @location(2) normalAndOpenness: vec4f,
}

// Level, in blade lengths: gusts that roll across the land, a flutter, and a push from the wader.
fn bendAt(root: vec3f, gust: f32, own: f32) -> vec2f {
  let flutter = abs(fract(meadow.seconds * 0.5 + own) * 2.0 - 1.0);
  let away = root - meadow.wader;
  let gap = length(away) + 0.01;
  let push = away.xz / gap * 1.5 * saturate(1.0 - gap / WADING_METRES);
  return WIND * (0.16 + 0.42 * gust + 0.16 * smoothstep(0.0, 1.0, flutter)) + push;
}

@vertex
fn vertex(corner: Corner) -> Point {
  let place = corner.plot.xy + fract(corner.tuft.xy + corner.variation.xy) * corner.plot.z;
  let size = f32(textureDimensions(looks).x);
  let onMap = ((place - meadow.centre.xz) / meadow.radius * 0.5 + 0.5) * size;
  let texel = clamp(floor(onMap), vec2f(), vec2f(size - 1.0));
  let look = textureLoad(looks, vec2i(texel), 0);
  let lie = textureLoad(lies, vec2i(texel), 0);
  let normal = vec3f(lie.y, sqrt(max(1.0 - dot(lie.yz, lie.yz), 0.1)), lie.z);
  let offMiddle = (onMap - texel - 0.5) * 2.0 * meadow.radius / size;
  let root = vec3f(place.x, meadow.centre.y + lie.x - dot(offMiddle, normal.xz) / normal.y, place.y);

  let onLand = place + frame.wrappedEye.xz;
  let lushness = saturate(0.72 + 0.6 * noise(vec3f(onLand.x, 5.0, onLand.y) / 4.0).w);
  // The noise moves by whole tiles in the time after which `seconds` wraps.
  let gust = noise(vec3f(onLand.x / 8.0 - meadow.seconds * 0.375, meadow.seconds * 0.125, onLand.y / 8.0)).w;
  let nearness = smoothstep(0.0, 0.45, 1.0 - length(root) / corner.plot.w);
  let isThere = look.a > 0.0 && !isRemoved(root, dot(root, frame.forward), 0.0);
  let metres = look.a * corner.blade.z * lushness * nearness * f32(isThere);

  let along = corner.blade.x;
  let lean = corner.tuft.zw;
  let bend = (lean * 0.45 + bendAt(root, gust, corner.blade.w)) * along;
  // A blade keeps its length as it bends, and shows the eye its flat side.
  let spine = normalize(vec3f(bend.x, 1.0, bend.y)) * along * metres;
  let across = normalize(vec2f(-root.z, root.x) + 1e-4) * corner.blade.y * corner.variation.z * saturate(metres * 6.0);
  let spread = across + lean * metres * 0.2;
  let position = root + spine + vec3f(spread.x, -ROOT_METRES * (1.0 - along) * f32(metres > 0.0), spread.y);

  let tip = TIP_TINT * (0.82 + 0.3 * corner.blade.w + 0.14 * gust);
  let albedo = look.rgb * mix(vec3f(1.0), mix(vec3f(0.84), tip, along), nearness);
  return Point(frame.viewProjection * vec4f(position, 1.0), position, albedo, vec4f(normal, lie.w));
}

@fragment
fn fragment(point: Point) -> @location(0) vec4f {
  let normal = point.normalAndOpenness.xyz;
  return vec4f(point.albedo * illuminate(point.position, normal, normal, point.normalAndOpenness.w), 1.0);
}

@fragment
fn unsunned(point: Point) -> Unsunned {
  let normal = point.normalAndOpenness.xyz;
  return Unsunned(
    vec4f(point.albedo * shadeLight(point.position, normal, point.normalAndOpenness.w), 1.0),
    vec4f(point.albedo * daylight.key * sunOn(normal, normal), 0.0),
    vec4f(normal, 0.0),
  );
}
