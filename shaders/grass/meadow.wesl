// What both of the grass's passes know. client/render/grass/grass-pass.ts writes it.

// As MAX_GRASS_METRES in shared/terrain/recipe/recipe.ts.
const TALLEST_METRES = 1.5;

struct Meadow {
  // Of the map, which reaches `radius` along each axis.
  centre: vec3f,
  radius: f32,
  // The feet that the blades lean away from.
  wader: vec3f,
  seconds: f32,
}
