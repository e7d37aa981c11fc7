// A height map's colour map, laid over the land from above. shared/terrain/sources/map-placement.ts places it.
import package::terrain::materials::{Look, clamped, mixLooks};

struct Drape {
  // From 0 to 1 across the map, along x and z.
  eye: vec2f,
  sides: vec2f,
  // 0 if it goes on for ever.
  fadePerMetre: f32,
  isMirrored: f32,
}

@group(1) @binding(4) var<uniform> drape: Drape;
@group(1) @binding(5) var colours: texture_2d<f32>;

// The ground keeps its patches, as two shades around the map's colour.
const SHADES = vec2f(0.8, 1.2);
// It is only a skin, which a dig goes through.
const SKIN_METRES = vec2f(0.15, 0.4);

// `position` is relative to the eye.
fn drapeOver(natural: Look, position: vec3f, depth: f32, pixelMetres: f32) -> Look {
  let share = drape.eye + position.xz / drape.sides;
  let outside = (abs(share - 0.5) - 0.5) * drape.sides;
  let cover = 1.0 - smoothstep(vec2f(0.0), vec2f(1.0), outside * drape.fadePerMetre);
  let place = select(fract(share), 1.0 - abs(2.0 * fract(share * 0.5) - 1.0), drape.isMirrored > 0.0);
  let texelMetres = max(drape.sides.x, drape.sides.y) / f32(textureDimensions(colours).x);
  let colour = textureSampleLevel(colours, clamped, place, log2(max(pixelMetres / texelMetres, 1.0))).rgb;
  let draped = Look(vec4f(colour * SHADES.x, natural.dark.a), vec4f(colour * SHADES.y, natural.light.a));
  return mixLooks(natural, draped, cover.x * cover.y * (1.0 - smoothstep(SKIN_METRES.x, SKIN_METRES.y, depth)));
}
