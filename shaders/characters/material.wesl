// A material, as client/render/characters/body-materials.ts binds it.

struct Material {
  colour: vec4f,
  cutoff: f32,
}

@group(2) @binding(0) var<uniform> material: Material;
@group(2) @binding(1) var colourMap: texture_2d<f32>;
@group(2) @binding(2) var colourSampler: sampler;
