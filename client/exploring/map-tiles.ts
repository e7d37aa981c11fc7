// Has the tiles in view painted, coarse ones first and from the middle out, and draws the best that it has.
import { clamp } from '../../shared/maths/scalar.ts';
import type { Landmark } from '../../shared/terrain/landmarks.ts';
import {
  COARSEST_MAP_LEVEL,
  FINEST_MAP_LEVEL,
  TILE_PIXELS,
  tileMetres,
  type MapTile,
} from '../../shared/view/map/tiles.ts';
import type { MapCamera } from './map-camera.ts';
import type { Survey } from './survey.ts';

/** The first pass is this many levels coarser, and so costs a sixteenth as much. */
const SKETCH_LEVELS = 2;
/** A larger window gets coarser tiles, and not more of them. */
const MOST_IN_VIEW = 320;
const MOST_KEPT = 4 * MOST_IN_VIEW;
const MOST_UNDER_WAY = 2;
/** The least width of a tile on the screen, in CSS pixels. */
const LEAST_TILE_PIXELS = 75;

interface Painted {
  image: ImageBitmap;
  landmarks: Landmark[];
}

function keyOf({ level, x, z }: MapTile): string {
  return `${level}:${x},${z}`;
}

function levelFor({ metresPerPixel, width, height }: MapCamera): number {
  const pixels = Math.max(LEAST_TILE_PIXELS, Math.sqrt((width * height) / MOST_IN_VIEW));
  const level = Math.ceil(Math.log2((pixels * metresPerPixel) / tileMetres(0)));
  return clamp(level, FINEST_MAP_LEVEL, COARSEST_MAP_LEVEL);
}

/** Nearest to the middle first. */
function tilesInView(camera: MapCamera, level: number): MapTile[] {
  const side = tileMetres(level);
  const [first, last] = [camera.placeAt(0, 0), camera.placeAt(camera.width, camera.height)];
  const tiles: MapTile[] = [];
  for (let z = Math.floor(first.z / side); z * side < last.z; z++)
    for (let x = Math.floor(first.x / side); x * side < last.x; x++) tiles.push({ level, x, z });
  const gapOf = ({ x, z }: MapTile): number =>
    Math.hypot((x + 0.5) * side - camera.x, (z + 0.5) * side - camera.z);
  return tiles.sort((a, b) => gapOf(a) - gapOf(b));
}

/** For one land. */
export class MapTiles {
  /** Goes up as tiles arrive. */
  revision = 0;
  /** The least recently drawn first. */
  private readonly painted = new Map<string, Painted>();
  private readonly underWay = new Set<string>();
  private wanted: MapTile[] = [];

  constructor(private readonly survey: Survey) {}

  get isBusy(): boolean {
    return this.underWay.size > 0;
  }

  /** Returns the landmarks in view. `ratio` is the canvas's pixels to a CSS pixel. */
  draw(pen: CanvasRenderingContext2D, camera: MapCamera, ratio: number): Landmark[] {
    const level = levelFor(camera);
    const tiles = tilesInView(camera, level);
    this.wanted = [
      ...tilesInView(camera, Math.min(level + SKETCH_LEVELS, COARSEST_MAP_LEVEL)),
      ...tiles,
    ];
    this.order();
    const side = tileMetres(level);
    // Whole pixels leave no seams.
    const cornerOf = (x: number, z: number): number[] =>
      camera.pixelOf({ x: x * side, z: z * side }).map((pixels) => Math.round(pixels * ratio));
    return tiles.flatMap(({ x, z }) => {
      const [[left, top], [right, bottom]] = [cornerOf(x, z), cornerOf(x + 1, z + 1)];
      for (let up = 0; level + up <= COARSEST_MAP_LEVEL; up++) {
        const found = this.use({ level: level + up, x: x >> up, z: z >> up });
        if (!found) continue;
        const part = TILE_PIXELS / (1 << up);
        const [fromX, fromZ] = [x, z].map((index) => (index & ((1 << up) - 1)) * part);
        pen.drawImage(found.image, fromX, fromZ, part, part, left, top, right - left, bottom - top);
        return found.landmarks.filter(
          (landmark) => Math.floor(landmark.x / side) === x && Math.floor(landmark.z / side) === z,
        );
      }
      return [];
    });
  }

  /** Orders no more until the next `draw`. */
  rest(): void {
    this.wanted = [];
  }

  private use(tile: MapTile): Painted | undefined {
    const key = keyOf(tile);
    const found = this.painted.get(key);
    if (found && this.painted.delete(key)) this.painted.set(key, found);
    return found;
  }

  private order(): void {
    while (this.underWay.size < MOST_UNDER_WAY) {
      const tile = this.wanted.shift();
      if (!tile) return;
      if (!this.painted.has(keyOf(tile)) && !this.underWay.has(keyOf(tile))) void this.fetch(tile);
    }
  }

  private async fetch(tile: MapTile): Promise<void> {
    this.underWay.add(keyOf(tile));
    const { pixels, landmarks } = await this.survey.ask((surveyor) => surveyor.paintTile(tile));
    const image = await createImageBitmap(new ImageData(pixels, TILE_PIXELS));
    this.painted.set(keyOf(tile), { image, landmarks });
    for (const [key, oldest] of this.painted) {
      if (this.painted.size <= MOST_KEPT) break;
      oldest.image.close();
      this.painted.delete(key);
    }
    this.underWay.delete(keyOf(tile));
    this.revision++;
    this.order();
  }
}
