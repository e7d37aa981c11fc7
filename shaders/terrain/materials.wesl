// The recipe's materials and the rules that place them. client/render/terrain/materials.ts packs them.

struct Rule {
  slope: vec2f,
  height: vec2f,
  depth: vec2f,
  ragged: f32,
  material: f32,
}

struct Materials {
  // Strata and roughness.
  grains: array<vec4f, 16>,
  rules: array<Rule, 12>,
  ruleCount: f32,
}

@group(1) @binding(1) var<uniform> materials: Materials;
@group(1) @binding(2) var palette: texture_2d_array<f32>;
@group(1) @binding(3) var clamped: sampler;

struct Look {
  dark: vec3f,
  light: vec3f,
  grain: vec2f,
}

// What the rules ask about a point, each with the change over which a border should be blurred.
struct Site {
  slope: vec2f,
  height: vec2f,
  depth: vec2f,
  // From -1 to 1: how far this point's ragged height limits have wandered.
  wander: f32,
}

fn lookOf(material: u32, climate: vec2f) -> Look {
  return Look(
    textureSampleLevel(palette, clamped, climate, 2u * material, 0.0).rgb,
    textureSampleLevel(palette, clamped, climate, 2u * material + 1u, 0.0).rgb,
    materials.grains[material].xy,
  );
}

fn mixLooks(under: Look, over: Look, amount: f32) -> Look {
  return Look(
    mix(under.dark, over.dark, amount),
    mix(under.light, over.light, amount),
    mix(under.grain, over.grain, amount),
  );
}

fn within(value: f32, blur: f32, range: vec2f) -> f32 {
  return saturate(min(value - range.x, range.y - value) / blur + 0.5);
}

// Borders are thin, so the last two materials to apply are enough to blend.
fn naturalLook(site: Site, climate: vec2f) -> Look {
  var under = 0u;
  var over = 0u;
  var cover = 0.0;
  for (var i = 0u; f32(i) < materials.ruleCount; i++) {
    let rule = materials.rules[i];
    let weight = within(site.slope.x, site.slope.y, rule.slope)
      * within(site.height.x + site.wander * rule.ragged, site.height.y, rule.height)
      * within(site.depth.x, site.depth.y, rule.depth);
    if weight > 0.0 {
      under = select(under, over, cover > 0.5);
      over = u32(rule.material);
      cover = weight;
    }
  }
  let look = lookOf(over, climate);
  if cover >= 1.0 || over == under {
    return look;
  }
  return mixLooks(lookOf(under, climate), look, cover);
}
