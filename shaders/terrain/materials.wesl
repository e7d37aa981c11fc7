// The recipe's materials and the rules that place them. client/render/terrain/materials.ts packs them.

// How many groups of four rules the recipe has.
override RULE_GROUPS: u32 = 1;

// Four rules, one in each lane.
struct Rules {
  slopeFrom: vec4f,
  slopeTo: vec4f,
  heightFrom: vec4f,
  heightTo: vec4f,
  depthFrom: vec4f,
  depthTo: vec4f,
  ragged: vec4f,
  material: vec4f,
}

@group(1) @binding(1) var<uniform> rules: array<Rules, 3>;
@group(1) @binding(2) var palette: texture_2d_array<f32>;
@group(1) @binding(3) var clamped: sampler;

// A material's two shades. The first's alpha is its strata, and the second's its roughness.
struct Look {
  dark: vec4f,
  light: vec4f,
}

// What the rules ask about a point, each with the sharpness of a border in it.
struct Site {
  slope: vec2f,
  height: vec2f,
  depth: vec2f,
  // From -1 to 1: how far this point's ragged height limits have wandered.
  wander: f32,
}

// Borders are thin, so the last two materials to apply are enough to blend.
struct Layers {
  under: f32,
  over: f32,
  cover: f32,
}

fn lookOf(material: u32, climate: vec2f) -> Look {
  return Look(
    textureSampleLevel(palette, clamped, climate, 2u * material, 0.0),
    textureSampleLevel(palette, clamped, climate, 2u * material + 1u, 0.0),
  );
}

fn mixLooks(under: Look, over: Look, amount: f32) -> Look {
  return Look(mix(under.dark, over.dark, amount), mix(under.light, over.light, amount));
}

fn within(value: vec4f, sharpness: f32, low: vec4f, high: vec4f) -> vec4f {
  return min(value - low, high - value) * sharpness;
}

fn addLayer(layers: Layers, material: f32, cover: f32) -> Layers {
  let applies = cover > 0.0;
  return Layers(
    select(layers.under, layers.over, applies && layers.cover > 0.5),
    select(layers.over, material, applies),
    select(layers.cover, cover, applies),
  );
}

fn applyRules(layers: Layers, site: Site, four: Rules) -> Layers {
  let bySlope = within(vec4f(site.slope.x), site.slope.y, four.slopeFrom, four.slopeTo);
  let byHeight = within(site.height.x + site.wander * four.ragged, site.height.y, four.heightFrom, four.heightTo);
  let byDepth = within(vec4f(site.depth.x), site.depth.y, four.depthFrom, four.depthTo);
  let cover = saturate(min(min(bySlope, byHeight), byDepth) + 0.5);
  let firstTwo = addLayer(addLayer(layers, four.material.x, cover.x), four.material.y, cover.y);
  return addLayer(addLayer(firstTwo, four.material.z, cover.z), four.material.w, cover.w);
}

fn naturalLook(site: Site, climate: vec2f) -> Look {
  // Not a loop, because a software GPU takes longer to index an array than to shade the whole pixel.
  var layers = applyRules(Layers(0.0, 0.0, 0.0), site, rules[0]);
  if RULE_GROUPS > 1u {
    layers = applyRules(layers, site, rules[1]);
  }
  if RULE_GROUPS > 2u {
    layers = applyRules(layers, site, rules[2]);
  }
  let look = lookOf(u32(layers.over), climate);
  if layers.cover >= 1.0 || layers.over == layers.under {
    return look;
  }
  return mixLooks(lookOf(u32(layers.under), climate), look, layers.cover);
}
