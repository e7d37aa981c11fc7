// What an inspected fragment's tag holds. shared/solids/sheets.ts has the same sheets.

// It is on the edge of its triangle.
const ON_WIRE = 4u;
// The top half has a bit for each sheet that its triangle is part of.
const SHEET_UNIT = 0x10000u;
const OVERLAP_SHEET = 15u;
// Depths that differ by less than this share are one layer. Triangles in one plane round differently.
const LAYER_TOLERANCE = 2e-5;

fn startsLayer(depth: f32, layerDepth: f32) -> bool {
  return depth > layerDepth * (1.0 + LAYER_TOLERANCE);
}
