// Each nearby player's name, over their head. Names show through rock, to help friends meet underground.
import { Container, Graphics } from 'pixi.js';
import { lerp, ramp } from '../../shared/maths/scalar.ts';
import { createVector, setVector, type Vector } from '../../shared/maths/vector.ts';
import type { Projection } from '../render/projection.ts';
import { PANEL, createLabel, smooth } from './theme.ts';

const MAX_TAGS = 24;
const ABOVE_FEET_METRES = 2;

export interface ShownPlayer {
  id: number;
  name: string;
  colour: number;
  /** From the eye to their feet. */
  offset: Vector;
  /** In metres from there to the tag, if that is not a player's height. */
  above?: number;
}

function createTag({ name, colour }: ShownPlayer): Container {
  const label = createLabel(name, 13);
  const half = label.width / 2;
  label.position.set(6, -13);
  const panel = new Graphics()
    .roundRect(-half - 15, -24, label.width + 30, 22, 11)
    .fill(PANEL)
    .circle(-half - 4, -13, 4.5)
    .fill(colour);
  return new Container({ label: name, children: [smooth(panel), label] });
}

export class NameTags {
  readonly view = new Container();
  private readonly tags = new Map<number, Container>();
  private readonly point = createVector();

  /** `players` come nearest first. */
  update(
    players: readonly ShownPlayer[],
    projection: Projection,
    width: number,
    height: number,
  ): void {
    const nearest = players.slice(0, MAX_TAGS);
    for (const [id, tag] of this.tags) {
      if (nearest.some((player) => player.id === id && player.name === tag.label)) continue;
      tag.destroy({ children: true });
      this.tags.delete(id);
    }
    for (const player of nearest) {
      const tag = this.tags.get(player.id) ?? this.view.addChild(createTag(player));
      this.tags.set(player.id, tag);
      const { offset, above = ABOVE_FEET_METRES } = player;
      const {
        x,
        y,
        z: range,
      } = projection.project(
        this.point,
        setVector(this.point, offset.x, offset.y + above, offset.z),
      );
      tag.visible = range > 0.3;
      if (!tag.visible) continue;
      tag.position.set(((x + 1) / 2) * width, ((1 - y) / 2) * height);
      tag.alpha = lerp(1, 0.6, ramp(range, 30, 200));
    }
  }
}
