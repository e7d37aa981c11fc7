// The parts of a map that must be drawn again, as a few rectangles.
import { partsWithin, sizeOf, type Area } from '../area.ts';

/** Each is drawn by itself, so more are merged. */
const MAX_AREAS = 12;

function union(a: Area, b: Area): Area {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export class StaleAreas {
  private areas: Area[] = [];

  get isEmpty(): boolean {
    return this.areas.length === 0;
  }

  /** Merges it with another wherever one rectangle is no more work than the two. */
  add(area: Area): void {
    if (area.left >= area.right || area.top >= area.bottom) return;
    const wastes = this.areas.map(
      (other) => sizeOf(union(area, other)) - sizeOf(area) - sizeOf(other),
    );
    const least = Math.min(...wastes);
    if (least > 0 && this.areas.length < MAX_AREAS) this.areas.push(area);
    else this.add(union(area, this.areas.splice(wastes.indexOf(least), 1)[0]));
  }

  /** Empties it, and gives the parts that are within `bounds`. */
  take(bounds: Area): Area[] {
    const { areas } = this;
    this.areas = [];
    return partsWithin(areas, bounds);
  }
}
