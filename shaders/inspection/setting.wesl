// How things are being inspected. client/render/inspection/inspector.ts writes this.

struct Setting {
  // Each sheet's winding number at the eye, and what it does to the solid: see shared/solids/sheets.ts.
  windings: array<vec4i, 4>,
  program: array<vec4u, 4>,
  sheets: u32,
  trims: u32,
  // How many layers are peeled off, and how opaque each of the rest is.
  peeled: f32,
  opacity: f32,
  wireOpacity: f32,
  cutMetres: f32,
}

@group(2) @binding(0) var<uniform> setting: Setting;
