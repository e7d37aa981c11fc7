// Figures and balls are made of one shape: two spheres and the cone between them.

struct Limb {
  // A point on a unit sphere in xyz, whose axis is y. w is 0 for the first end and 1 for the second.
  @location(0) corner: vec4f,
  // Each end's centre and radius.
  @location(1) first: vec4f,
  @location(2) second: vec4f,
  @location(3) colour: vec4f,
}

fn limbNormal(limb: Limb) -> vec3f {
  let along = normalize(limb.second.xyz - limb.first.xyz + vec3f(0.0, 1e-4, 0.0));
  let helper = select(vec3f(1.0, 0.0, 0.0), vec3f(0.0, 0.0, 1.0), abs(along.x) > 0.7);
  let across = normalize(cross(along, helper));
  return mat3x3f(across, along, cross(across, along)) * limb.corner.xyz;
}

fn limbPosition(limb: Limb, normal: vec3f) -> vec3f {
  let end = mix(limb.first, limb.second, limb.corner.w);
  return end.xyz + normal * end.w;
}
