// Voxel objects in the studio, beside a person and a ruler. The studio's floor and shadows reach only a few
// metres, so all of it is shown as a scale model.
import { wrap, type Remote } from 'comlink';
import { vec3 } from 'wgpu-matrix';
import { DEFAULT_CHARACTER } from '../../../shared/characters/look.ts';
import { messageOf } from '../../../shared/errors.ts';
import { RADIANS_PER_DEGREE, setDirection } from '../../../shared/maths/angles.ts';
import { rotationAboutUp } from '../../../shared/maths/rotation.ts';
import { addScaled, createVector, toTuple, type Vector } from '../../../shared/maths/vector.ts';
import type { Figure, VoxelInstance } from '../../../shared/view/scene.ts';
import { createInstance } from '../../../shared/view/voxel-instances.ts';
import { OnDemand } from '../../../shared/voxels/shapes/on-demand.ts';
import { keyOf, type Shape } from '../../../shared/voxels/shapes/shape.ts';
import { STUDIO_HEADING, STUDIO_ORIGIN } from '../../ui/orbit-view.ts';
import type { Preview, PreviewWorker } from '../../workers/preview-worker.ts';
import { startPreviewWorker } from '../../workers/start-preview-worker.ts';
import { Mannequin } from '../mannequin.ts';
import type { Workbench } from '../panel.ts';
import { drawRuler } from './ruler.ts';

/** Each makes the floor's squares a round number of metres. */
const SCALES = [1, 1 / 2, 1 / 4, 1 / 10, 1 / 20, 1 / 40, 1 / 100];
const FLOOR_SQUARE_METRES = 0.5;
/** From the camera, in the studio's own metres. */
const FARTHEST = 6;
const PERSON = { width: 1, height: 1.8 };
const MAX_COLUMNS = 4;
const MARGIN = 1.3;
/** The view is framed afresh when what it shows has outgrown it, or shrunk within it, by these factors. */
const [OUTGROWN, SHRUNK] = [1.2, 0.5];

const VIEW_YAW = STUDIO_HEADING + 180;
const RIGHT = setDirection(createVector(), VIEW_YAW + 90, 0);
const BACK = setDirection(createVector(), VIEW_YAW, 0);

/** In the objects' own metres. */
interface Layout {
  columns: number;
  rows: number;
  /** From one object to the next. */
  spacing: number;
  height: number;
}

function layOut(previews: readonly Preview[], count: number): Layout {
  const sides = previews.flatMap(({ metres: [width, , depth] }) => [width, depth]);
  const rows = Math.ceil(count / MAX_COLUMNS);
  const height = Math.max(...previews.map(({ metres }) => metres[1]));
  return { columns: Math.ceil(count / rows), rows, spacing: Math.max(...sides), height };
}

export class ObjectStage {
  objects: VoxelInstance[] = [];
  /** One for each shape that has been grown. While a changed shape grows, the one before stands in. */
  previews: Preview[] = [];
  isGrowing = false;
  private readonly made: OnDemand<Preview>;
  private worker: Remote<PreviewWorker> | undefined;
  private mannequin: Mannequin | undefined;
  private layout: Layout | undefined;
  private scale = 1;
  /** What the view was last framed for: its name, and the distance that it needed. */
  private framed: { subject: string; metres: number } | undefined;

  constructor(private readonly bench: Workbench) {
    this.made = new OnDemand({
      make: (shape) =>
        (this.worker ??= wrap<PreviewWorker>(startPreviewWorker())).makePreview(shape),
      onFailure: ({ source }, error) =>
        bench.host.notices.showProblem(`${source.name} could not be loaded: ${messageOf(error)}.`),
    });
  }

  get floorSquareMetres(): number {
    return FLOOR_SQUARE_METRES / this.scale;
  }

  /** Fits the view to the objects, as soon as they have been grown. */
  frame(): void {
    this.framed = undefined;
  }

  /** Call every frame. A new `subject` is framed. While `isHeld`, the view holds still, so that a change of size shows. */
  show(subject: string, shapes: readonly Shape[], isHeld = false): Figure[] {
    const made = shapes.map((shape, place) => this.made.get(`${subject}/${place}`, shape, place));
    this.made.update(performance.now());
    this.isGrowing = shapes.some(
      (shape, place) => made[place]?.key !== keyOf(shape) && !this.made.hasFailed(shape),
    );
    this.previews = made.filter((preview) => preview !== undefined);
    const layout = (this.layout =
      this.previews.length > 0 ? layOut(this.previews, shapes.length) : undefined);
    this.objects = [];
    if (!layout) return [];
    if (!isHeld) this.keepInView(subject, layout);

    const { columns, rows, spacing } = layout;
    const pose = { rotation: rotationAboutUp(0), scale: this.scale };
    this.objects = made.flatMap((preview, place) => {
      const across = (place % columns) - (columns - 1) / 2;
      const back = Math.floor(place / columns) - (rows - 1) / 2;
      return preview
        ? createInstance(preview, { ...this.toStudio(across * spacing, back * spacing), ...pose })
        : [];
    });
    return this.showPerson(
      this.toStudio((columns * spacing + PERSON.width) / 2, ((1 - rows) * spacing) / 2),
    );
  }

  /** The ruler keeps to the left of the objects, whichever way they are seen. */
  draw(): void {
    if (!this.layout) return;
    const { viewport } = this.bench;
    const { columns, spacing, height } = this.layout;
    const left = setDirection(createVector(), viewport.camera.yaw - 90, 0);
    const foot = vec3.scale(toTuple(left), (columns * spacing * this.scale) / 2);
    drawRuler(viewport, foot, height, this.scale);
  }

  private toStudio(across: number, back: number): Vector {
    const place = addScaled(createVector(), STUDIO_ORIGIN, RIGHT, across * this.scale);
    return addScaled(place, place, BACK, back * this.scale);
  }

  private showPerson(place: Vector): Figure[] {
    const { host, selection } = this.bench;
    const body = host.wardrobe.bodyOf({ character: DEFAULT_CHARACTER, build: selection.build });
    if (!body) return [];
    if (this.mannequin?.body !== body) this.mannequin = new Mannequin(body);
    this.mannequin.play('idle', 0);
    this.mannequin.resize(this.scale);
    return [this.mannequin.show(place, selection.colours)];
  }

  private keepInView(subject: string, { columns, rows, spacing, height }: Layout): void {
    const { viewport } = this.bench;
    const tallest = Math.max(height, PERSON.height);
    const width = columns * spacing + 2 * PERSON.width;
    const halfHeight = Math.tan((viewport.camera.fieldOfView / 2) * RADIANS_PER_DEGREE);
    const depth = (rows - 1) * spacing;
    const metres =
      (MARGIN * Math.max(tallest + depth / 2, width / viewport.aspect)) / (2 * halfHeight) +
      depth / 2;
    const isSame = this.framed?.subject === subject;
    const growth = metres / (this.framed?.metres ?? metres);
    if (isSame && (this.isGrowing || (growth < OUTGROWN && growth > SHRUNK))) return;
    if (!isSame) Object.assign(viewport.camera, { yaw: VIEW_YAW, pitch: rows > 1 ? -30 : -9 });
    this.framed = { subject, metres };
    this.scale = SCALES.find((scale) => metres * scale <= FARTHEST) ?? SCALES[SCALES.length - 1];
    viewport.frame(createVector(0, 0.45 * tallest * this.scale, 0), metres * this.scale);
  }
}
