// Painting straight on the model: a style's textures, or a joint's weights.
import { vec3 } from 'wgpu-matrix';
import { pivotOf } from '../../../shared/characters/model/model.ts';
import {
  STYLING_FLOATS,
  Styling,
  type Binding,
} from '../../../shared/characters/skinning/binding.ts';
import { lengthOfSpline } from '../../../shared/characters/skinning/sample-counts.ts';
import { rowShareOf } from '../../../shared/characters/styles/envelopes.ts';
import { TEXTURE_COLUMNS, type Channel } from '../../../shared/characters/styles/style.ts';
import { MAX_DABS, type WeightDab } from '../../../shared/library/character-document.ts';
import { createId } from '../../../shared/library/names.ts';
import type { Drag } from '../../ui/drag.ts';
import type { Workbench } from '../panel.ts';
import type { Hit } from '../../../shared/view/picking.ts';
import type { Brush } from './brush.ts';
import type { Preview } from './preview.ts';

/** In radians. A joint that is flexed less than this shows no paint. */
const LEAST_FLEX = 0.1;
/** Weights take a broader brush than wrinkles do. */
const WEIGHT_BRUSH_FACTOR = 1.5;
/** A stroke lays about five dabs on each spot, and a little weight moves skin a long way. */
const WEIGHT_FLOW = 0.2;

export function splineAt({ styling }: Binding, vertex: number): number {
  return styling[vertex * STYLING_FLOATS + Styling.spline];
}

function round(value: number): number {
  return Number(value.toPrecision(4));
}

export class ModelPainter {
  constructor(
    private readonly bench: Workbench,
    private readonly preview: Preview,
    private readonly brush: Brush,
  ) {}

  drawCursor(paintsWeights: boolean): void {
    const { viewport } = this.bench;
    if (!viewport.hover) return;
    const { x, y } = viewport.pointerAt(viewport.hover);
    viewport.pen.beginPath();
    viewport.pen.arc(x, y, this.radiusPixels(paintsWeights), 0, 2 * Math.PI);
    Object.assign(viewport.pen, { strokeStyle: '#141a2a99', lineWidth: 3 }).stroke();
    Object.assign(viewport.pen, { strokeStyle: '#fff', lineWidth: 1.2 }).stroke();
  }

  /** A stroke on another joint selects that joint, and so paints its style. */
  grabStyle(event: PointerEvent): Drag | undefined {
    const { preview } = this;
    const hit = preview.pick(event);
    if (!hit || !preview.mannequin) return undefined;
    const {
      body: { binding },
      bones,
    } = preview.mannequin.figure;
    const spline = splineAt(binding, hit.corners[0].vertex);
    const { bend, twist } = bones.measure(
      { axis: vec3.create(), bend: 0, twist: 0 },
      spline,
      binding.samples[spline],
    );
    if (Math.max(bend, twist) < LEAST_FLEX) {
      this.bench.host.notices.flash(
        'Styles show where a joint bends or twists. Select this joint, or bend it, to paint here.',
      );
      return {};
    }
    if (spline !== preview.joint) preview.select(spline);
    const channels: Channel[] = twist > bend ? ['radial'] : ['frontal', 'lateral'];
    return this.stroke(event, false, (dab) => this.dabStyle(dab, channels));
  }

  grabWeights(event: PointerEvent): Drag | undefined {
    return this.preview.pick(event) && this.stroke(event, true, (dab) => this.dabWeights(dab));
  }

  /** In bind space. */
  private radius(paintsWeights: boolean): number {
    const { model, joint } = this.preview;
    const length = model ? lengthOfSpline(model.splines[joint]) : 0;
    return (
      ((length * this.brush.size) / TEXTURE_COLUMNS) * (paintsWeights ? WEIGHT_BRUSH_FACTOR : 1)
    );
  }

  private radiusPixels(paintsWeights: boolean): number {
    const { viewport } = this.bench;
    const metres =
      this.radius(paintsWeights) * vec3.length(this.preview.model?.placement ?? [1, 0, 0]);
    return metres * viewport.pixelsPerMetre(viewport.distance);
  }

  private stroke(
    event: PointerEvent,
    paintsWeights: boolean,
    dab: (event: MouseEvent) => void,
  ): Drag {
    this.preview.isHeld = true;
    return this.brush.stroke(
      event,
      this.radiusPixels(paintsWeights),
      dab,
      () => (this.preview.isHeld = false),
    );
  }

  private dabStyle(event: MouseEvent, channels: readonly Channel[]): void {
    const { preview, brush } = this;
    const hit = preview.pick(event);
    const binding = preview.mannequin?.body.binding;
    if (!hit || !binding || splineAt(binding, hit.corners[0].vertex) !== preview.joint) return;
    const corners = hit.corners.filter(({ vertex }) => splineAt(binding, vertex) === preview.joint);
    const total = corners.reduce((sum, { share }) => sum + share, 0);
    const mean = (read: (vertex: number) => number): number =>
      corners.reduce((sum, { vertex, share }) => sum + (read(vertex) * share) / total, 0);
    const meanAngle = (read: (vertex: number) => number): number =>
      Math.atan2(
        mean((vertex) => Math.sin(read(vertex))),
        mean((vertex) => Math.cos(read(vertex))),
      );
    const styling = (field: number) => (vertex: number) =>
      binding.styling[vertex * STYLING_FLOATS + field];
    const place = {
      along: mean(styling(Styling.along)),
      around: meanAngle((vertex) => styling(Styling.around)(vertex) * 2 * Math.PI) / (2 * Math.PI),
      angle: meanAngle((vertex) => hit.mesh.angles[vertex]),
    };
    // A dab that is round on the skin is an ellipse in the texture.
    const along = brush.size / TEXTURE_COLUMNS;
    const radians = Math.min(Math.PI, along / mean(styling(Styling.alongPerRadius)));
    for (const channel of channels) {
      const radii = [along, radians / (channel === 'radial' ? 2 * Math.PI : Math.PI)] as const;
      brush.paintTexture(channel, event, {
        centre: [place.along, rowShareOf(channel, place)],
        radii,
      });
    }
  }

  private dabWeights(event: MouseEvent): void {
    const { host, history, selection } = this.bench;
    const { preview, brush } = this;
    const { model, bone } = preview;
    const hit: Hit | undefined = preview.pick(event);
    if (!hit || !model) return;
    const point = hit.corners.reduce(
      (sum, { vertex, share }) =>
        vec3.addScaled(sum, model.mesh.positions.subarray(vertex * 3), share),
      vec3.negate(pivotOf(model, bone)),
    );
    const joint = model.skeleton[bone].name;
    const radius = round(this.radius(true));
    const path = ['characters', selection.characterId, 'rig', 'dabs'];
    const dabs = Object.entries(selection.character.rig.dabs);
    const mode = brush.modeFor(event);
    if (mode === 'erase' || mode === 'smooth') {
      const touched = dabs.filter(
        ([, dab]) => dab.joint === joint && vec3.distance(dab.offset, point) < radius,
      );
      return history.change(
        'erase weights',
        path,
        Object.fromEntries(touched.map(([id]) => [id, null])),
      );
    }
    if (dabs.length >= MAX_DABS)
      return host.notices.flash(
        `A character holds at most ${MAX_DABS} dabs of weight paint. Erase some first.`,
      );
    const dab: WeightDab = {
      order: dabs.reduce((last, [, { order }]) => Math.max(last, order), 0) + 1,
      joint,
      offset: Array.from(point, round),
      radius,
      amount: round(brush.strength * WEIGHT_FLOW * (mode === 'raise' ? 1 : -1)),
    };
    history.change('paint weights', path, { [createId()]: dab });
  }
}
