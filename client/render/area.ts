// Rectangles of pixels or texels.

/** The right and the bottom are just outside it. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function overlaps(a: Area, b: Area): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function intersection(a: Area, b: Area): Area {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

/** The parts of some areas that lie within another. */
export function partsWithin(areas: readonly Area[], bounds: Area): Area[] {
  return areas.filter((area) => overlaps(area, bounds)).map((area) => intersection(area, bounds));
}

export function widened({ left, top, right, bottom }: Area, margin: number): Area {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function sizeOf({ left, top, right, bottom }: Area): number {
  return (right - left) * (bottom - top);
}

/** The least area that holds all of some, of which there must be one. */
export function enclosing(areas: readonly Area[]): Area {
  return areas.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
}
