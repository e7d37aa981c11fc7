// What a style does to a limb's cross-section. shared/characters/styles/envelopes.ts is its reference.
//
// A vec3f called a slope here holds a value, its rate along the spline, and its rate around it. Rates
// that are known to be zero are left out by hand, because a software GPU would multiply by them.
import package::characters::batch::PI;
import package::common::packing::{SIGNED_HALF, directionOf, signedHalves, toIndex, toIndices};

// How one spline's style acts on one place of one character just now.
struct Effect {
  // The normal of the plane of the bend.
  axis: vec3f,
  // Where the style starts in `styles`.
  style: u32,
  bend: f32,
  twist: f32,
  swell: f32,
  // The style's, times the bend.
  push: f32,
}

// Each is the axis, the style, and then the rest of the struct as 16-bit fractions.
@group(1) @binding(3) var<storage> effects: array<vec4u>;
// client/render/characters/style-table.ts says how a style is laid out.
@group(1) @binding(4) var<storage> styles: array<u32>;

const COLUMNS = 64u;
const ROWS = 32u;
const TEXELS = COLUMNS * ROWS;
const CURVE_STEPS = 64;

struct Place {
  along: f32,
  around: f32,
  // The cosine and sine of the angle from the inside of the bend, and that angle's size.
  inward: f32,
  across: f32,
  angle: f32,
}

fn loadEffect(index: u32, strength: f32) -> Effect {
  let words = effects[index];
  let amounts = vec4f(signedHalves(words.z), signedHalves(words.w)) * (strength * SIGNED_HALF);
  return Effect(directionOf(words.x), words.y, amounts.x, amounts.y, amounts.z, amounts.w);
}

// The arc cosine, within 0.0001 (Milton Abramowitz and Irene Stegun, "Handbook of Mathematical Functions", 4.4.45).
fn angleOf(cosine: f32) -> f32 {
  let x = min(abs(cosine), 1.0);
  let acute = sqrt(1.0 - x) * (1.5707288 + x * (-0.2121144 + x * (0.074261 - 0.0187293 * x)));
  return select(acute, PI - acute, cosine < 0.0);
}

fn signOf(value: f32) -> f32 {
  return select(1.0, -1.0, value < 0.0);
}

fn times(a: vec3f, b: vec3f) -> vec3f {
  return vec3f(a.x * b.x, a.yz * b.x + a.x * b.yz);
}

// Four texels, each a scale less 1, times 2³²: one, the next along, and the two below those. They are signed bytes.
fn loadSquare(at: u32) -> vec4f {
  let word = styles[at];
  return vec4f(bitcast<vec4i>(vec4u(word * vec3u(1u << 24u, 1u << 16u, 1u << 8u), word) & vec4u(0xff000000u)));
}

// The value within a square, and its rates from one column and from one row to the next.
fn interpolate(square: vec4f, share: vec2f) -> vec3f {
  let rises = square.yw - square.xz;
  let values = square.xz + rises * share.x;
  let byRow = values.y - values.x;
  return vec3f(values.x + byRow * share.y, rises.x + (rises.y - rises.x) * share.y, byRow);
}

// The column, the row in a bend's textures, and the row in a twist's.
fn texelOf(place: Place) -> vec3f {
  return vec3f(place.along * f32(COLUMNS - 1u), (PI - place.angle) * (f32(ROWS - 1u) / PI), place.around * f32(ROWS));
}

// The weight of the frontal channel, and its rate around the spline.
fn frontalWeight(effect: Effect, place: Place) -> vec2f {
  return vec2f(place.inward, -place.across) * select(0.0, effect.bend, place.inward > 0.0);
}

// Weighted values are averaged once their weights pass 1. `total` comes with its rate around the spline.
fn average(sum: vec3f, total: vec2f) -> vec3f {
  let share = 1.0 / max(total.x, 1.0);
  let value = sum.x * share;
  return vec3f(value, vec2f(sum.y, sum.z - select(0.0, value * total.y, total.x > 1.0)) * share);
}

// The radial envelope less 1, as a slope, from what `interpolate` gave for each texture.
fn mixDetail(effect: Effect, place: Place, frontal: vec3f, lateral: vec3f, radial: vec3f) -> vec3f {
  let side = signOf(place.across);
  let front = frontalWeight(effect, place);
  let flank = vec2f(place.across, place.inward) * (side * effect.bend);
  let values = vec3f(frontal.x, lateral.x, radial.x);
  let weights = vec3f(front.x, flank.x, effect.twist);
  let around = (front.x * frontal.z + flank.x * lateral.z) * side * (-f32(ROWS - 1u) / PI)
    + effect.twist * radial.z * (f32(ROWS) / (2.0 * PI))
    + front.y * values.x + flank.y * values.y;
  let along = dot(weights, vec3f(frontal.y, lateral.y, radial.y)) * f32(COLUMNS - 1u);
  let sum = vec3f(dot(weights, values), along, around) * 0x1p-32;
  return average(sum, vec2f(front.x + flank.x + effect.twist, front.y + flank.y));
}

fn readDetail(effect: Effect, place: Place) -> vec3f {
  let texel = texelOf(place);
  let whole = floor(texel);
  let share = texel - whole;
  let at = effect.style + toIndices(whole.yz * f32(COLUMNS) + whole.x);
  return mixDetail(
    effect,
    place,
    interpolate(loadSquare(at.x), share.xy),
    interpolate(loadSquare(at.x + TEXELS), share.xy),
    interpolate(loadSquare(at.y + 2u * TEXELS), share.xz),
  );
}

// A curve's scale less 1, and its rate along the spline. The word holds the value and its rise to the next step.
fn readCurve(at: u32, share: f32) -> vec2f {
  let step = signedHalves(styles[at]);
  return vec2f(step.x + step.y * share, step.y * f32(CURVE_STEPS)) * (2.0 * SIGNED_HALF);
}

// Where a point of the unit circle goes, as two slopes: toward the inside of the bend, and across it.
// `detailSlopes` is 0 to leave the textures' rates out.
fn reshape(effect: Effect, place: Place, detailSlopes: f32) -> mat2x3f {
  let detail = readDetail(effect, place);
  let arch = 4.0 * place.along * (1.0 - place.along);
  let swollen = 1.0 + effect.swell * arch * arch;
  let rates = detail.yz * (detailSlopes * swollen);
  let swelling = (1.0 + detail.x) * effect.swell * arch * (8.0 - 16.0 * place.along);
  let radius = vec3f((1.0 + detail.x) * swollen, rates.x + swelling, rates.y);

  let step = floor(place.along * f32(CURVE_STEPS));
  let share = place.along * f32(CURVE_STEPS) - step;
  let at = effect.style + 3u * TEXELS + toIndex(3.0 * step);
  let frontal = readCurve(at, share);
  let lateral = readCurve(at + 1u, share);
  let wrung = readCurve(at + 2u, share) * effect.twist;
  let fourth = (arch * arch) * (arch * arch);
  let eleventh = fourth * fourth * (arch * arch) * arch;
  let pushed = vec2f(arch, 48.0 - 96.0 * place.along) * (eleventh * effect.push);

  let front = frontalWeight(effect, place);
  let deepening = vec3f(frontal * front.x + wrung, frontal.x * front.y);
  let deeper = average(deepening, vec2f(front.x + effect.twist, front.y));
  let depth = times(radius, vec3f(1.0 + deeper.x, deeper.yz));
  let wider = (lateral * effect.bend + wrung) / max(1.0, effect.bend + effect.twist);
  let widened = radius * (1.0 + wider.x);
  let width = vec3f(widened.x, widened.y + radius.x * wider.y, widened.z);
  return mat2x3f(
    vec3f(depth.xy * place.inward + pushed, depth.z * place.inward - depth.x * place.across),
    vec3f(width.xy * place.across, width.z * place.across + width.x * place.inward),
  );
}
