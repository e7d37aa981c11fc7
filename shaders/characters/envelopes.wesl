// What a style does to a limb's cross-section. shared/characters/styles/envelopes.ts is its reference.
//
// A vec3f called a slope here holds a value, its rate along the spline, and its rate around it.
import package::characters::batch::PI;

// How one spline's style acts on one character just now.
struct Effect {
  // The normal of the plane of the bend.
  axis: vec3f,
  // Where the style starts in `styles`.
  style: u32,
  bend: f32,
  twist: f32,
  swell: f32,
}

@group(1) @binding(3) var<storage> effects: array<Effect>;
// Each style is its texels, with a byte for each channel, and then two words for each step of its curves.
@group(1) @binding(4) var<storage> styles: array<u32>;

const COLUMNS = 64u;
const ROWS = 32u;
const CURVE_STEPS = 64u;
const ONE = vec3f(1.0, 0.0, 0.0);

struct Place {
  along: f32,
  around: f32,
  // The cosine and sine of the angle from the inside of the bend, and that angle's size.
  inward: f32,
  across: f32,
  angle: f32,
}

// Each channel's value, and its rates from one column and from one row to the next.
struct Texel {
  value: vec3f,
  byColumn: vec3f,
  byRow: vec3f,
}

fn times(a: vec3f, b: vec3f) -> vec3f {
  return vec3f(a.x * b.x, a.yz * b.x + a.x * b.yz);
}

// Weighted values are averaged once their weights pass 1.
fn overWeights(sum: vec3f, weights: vec3f) -> vec3f {
  let divisor = select(ONE, weights, weights.x > 1.0);
  let quotient = sum.x / divisor.x;
  return vec3f(quotient, (sum.yz - quotient * divisor.yz) / divisor.x);
}

fn signOf(value: f32) -> f32 {
  return select(1.0, -1.0, value < 0.0);
}

fn loadTexel(at: u32) -> vec3f {
  let word = styles[at];
  return vec3f(vec3i(vec3u(word, word >> 8u, word >> 16u) & vec3u(0xffu))) / 256.0 - 0.5;
}

fn readBilinear(style: u32, column: f32, row: f32) -> Texel {
  let left = min(u32(column), COLUMNS - 2u);
  let above = style + (u32(row) & (ROWS - 1u)) * COLUMNS + left;
  let below = style + ((u32(row) + 1u) & (ROWS - 1u)) * COLUMNS + left;
  let corner = loadTexel(above);
  let top = loadTexel(above + 1u) - corner;
  let side = loadTexel(below) - corner;
  let skew = loadTexel(below + 1u) - corner - top - side;
  let share = vec2f(column - f32(left), fract(row));
  let byRow = side + skew * share.x;
  return Texel(corner + top * share.x + byRow * share.y, top + skew * share.y, byRow);
}

fn columnOf(place: Place) -> f32 {
  return place.along * f32(COLUMNS - 1u);
}

fn bendRowOf(place: Place) -> f32 {
  return max(1.0 - place.angle / PI, 0.0) * f32(ROWS - 1u);
}

fn twistRowOf(place: Place) -> f32 {
  return place.around * f32(ROWS);
}

fn frontalWeight(effect: Effect, place: Place) -> vec3f {
  return vec3f(place.inward, 0.0, -place.across) * select(0.0, effect.bend, place.inward > 0.0);
}

// The radial envelope less 1, as a slope, from the texels at the bend's row and at the twist's.
fn mixDetail(effect: Effect, place: Place, bent: Texel, twisted: Texel) -> vec3f {
  let side = signOf(place.across);
  let perBend = vec3f(1.0, f32(COLUMNS - 1u), -side * f32(ROWS - 1u) / PI);
  let perTwist = vec3f(1.0, f32(COLUMNS - 1u), f32(ROWS) / (2.0 * PI));
  let frontal = frontalWeight(effect, place);
  let lateral = vec3f(place.across, 0.0, place.inward) * (side * effect.bend);
  let sum = times(frontal, vec3f(bent.value.x, bent.byColumn.x, bent.byRow.x) * perBend)
    + times(lateral, vec3f(bent.value.y, bent.byColumn.y, bent.byRow.y) * perBend)
    + vec3f(twisted.value.z, twisted.byColumn.z, twisted.byRow.z) * perTwist * effect.twist;
  return overWeights(sum, frontal + lateral + ONE * effect.twist);
}

fn loadCurves(at: u32) -> vec4f {
  return vec4f(unpack2x16snorm(styles[at]), unpack2x16snorm(styles[at + 1u]));
}

// Where a point of the unit circle goes, as two slopes: toward the inside of the bend, and across it.
// `detailSlopes` is 0 to leave the textures' rates out.
fn reshape(effect: Effect, place: Place, detailSlopes: f32) -> mat2x3f {
  let bent = readBilinear(effect.style, columnOf(place), bendRowOf(place));
  let twisted = readBilinear(effect.style, columnOf(place), twistRowOf(place));
  let detail = mixDetail(effect, place, bent, twisted) * vec3f(1.0, detailSlopes, detailSlopes);
  let arch = vec3f(4.0 * place.along * (1.0 - place.along), 4.0 - 8.0 * place.along, 0.0);
  let radius = times(ONE + detail, ONE + times(arch, arch) * effect.swell);

  let step = min(u32(place.along * f32(CURVE_STEPS)), CURVE_STEPS - 1u);
  let at = effect.style + COLUMNS * ROWS + 2u * step;
  let before = loadCurves(at);
  let rise = loadCurves(at + 2u) - before;
  let value = before + rise * (place.along * f32(CURVE_STEPS) - f32(step));
  let rate = rise * f32(CURVE_STEPS);

  let frontal = frontalWeight(effect, place);
  let wrung = vec3f(value.z, rate.z, 0.0) * effect.twist;
  let depth = ONE + overWeights(times(frontal, vec3f(value.x, rate.x, 0.0)) + wrung, frontal + ONE * effect.twist);
  let width = ONE + (vec3f(value.y, rate.y, 0.0) * effect.bend + wrung) / max(1.0, effect.bend + effect.twist);
  return mat2x3f(
    times(vec3f(place.inward, 0.0, -place.across), times(radius, depth)) + vec3f(value.w, rate.w, 0.0) * effect.bend,
    times(vec3f(place.across, 0.0, place.inward), times(radius, width)),
  );
}
