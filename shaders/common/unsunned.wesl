// A lit surface whose shadows are left open, since movers and clouds change them while it stands still.

struct Unsunned {
  // Its colour in full shadow. The alpha is the scene's.
  @location(0) shaded: vec4f,
  // What the full sun adds to that.
  @location(1) sunshine: vec4f,
  // Its normal, and how many metres along that the shadow maps are read.
  @location(2) normalAndLift: vec4f,
}
