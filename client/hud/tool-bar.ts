// The row of tools at the bottom, with the size and material of the one in hand above it.
import { Container, Graphics } from 'pixi.js';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { HAND_TOOLS, type Controls } from '../../shared/view/controls.ts';
import { ACCENT, INK, MARGIN, PANEL, PAPER, createLabel } from './theme.ts';
import { describeTool, usesMaterial } from './tool-caption.ts';
import { createToolIcon } from './tool-icons.ts';

const SLOT = 54;
const PITCH = SLOT + 6;
const SWATCH_PITCH = 26;
const CAPTION_Y = -SLOT / 2 - 20;
const SWATCHES_Y = CAPTION_Y - 32;

function slotX(index: number): number {
  return (index - (HAND_TOOLS.length - 1) / 2) * PITCH;
}

export class ToolBar {
  readonly view = new Container();
  private readonly panels = new Graphics();
  private readonly caption = createLabel('', 13);
  private readonly slots: Container[];
  /** What was last drawn, so that an unchanged bar costs nothing. */
  private drawn = '';
  /** The width that the caption may have. */
  private room = Infinity;

  constructor(
    private readonly controls: Controls,
    private materials: Recipe['materials'],
  ) {
    this.slots = HAND_TOOLS.map((tool, index) => {
      const icon = createToolIcon(tool);
      const label = createLabel(`${index + 1} ${tool}`, 10);
      icon.y = -7;
      label.y = 17;
      return new Container({ x: slotX(index), children: [icon, label] });
    });
    this.caption.y = CAPTION_Y;
    this.view.addChild(this.panels, this.caption, ...this.slots);
  }

  layOut(width: number, height: number): void {
    this.view.scale = Math.min(1, (width - MARGIN) / (HAND_TOOLS.length * PITCH));
    this.room = width / this.view.scale.x - 4 * MARGIN;
    this.drawn = '';
    this.view.position.set(Math.round(width / 2), height - MARGIN - SLOT / 2);
  }

  useMaterials(materials: Recipe['materials']): void {
    if (materials !== this.materials) this.drawn = '';
    this.materials = materials;
  }

  update(mayEdit: boolean): void {
    const { tool } = this.controls;
    const description = describeTool(this.controls, this.materials, mayEdit);
    const state = `${tool} ${description}`;
    if (state === this.drawn) return;
    this.drawn = state;

    const { panels, caption } = this;
    panels.clear();
    this.slots.forEach((slot, index) => {
      const chosen = HAND_TOOLS[index] === tool;
      panels.roundRect(slot.x - SLOT / 2, -SLOT / 2, SLOT, SLOT, 12).fill(chosen ? ACCENT : PANEL);
      slot.tint = chosen ? INK : PAPER;
      slot.alpha = mayEdit || HAND_TOOLS[index] === 'ball' ? 1 : 0.35;
    });
    caption.text = description;
    caption.scale = 1;
    caption.scale = Math.min(1, this.room / caption.width);
    panels
      .roundRect(-caption.width / 2 - 12, CAPTION_Y - 12, caption.width + 24, 24, 12)
      .fill(PANEL);
    if (mayEdit && usesMaterial(tool)) this.drawSwatches();
  }

  /** Picks the tool or material at a place on the screen. Returns whether there was one. */
  click(screenX: number, screenY: number): boolean {
    const { x, y } = this.view.toLocal({ x: screenX, y: screenY });
    const slot = Math.round(x / PITCH + (HAND_TOOLS.length - 1) / 2);
    const swatch = Math.round(x / SWATCH_PITCH + this.materials.length / 2);
    const onSwatches =
      usesMaterial(this.controls.tool) && Math.abs(y - SWATCHES_Y) < SWATCH_PITCH / 2;
    if (Math.abs(y) < SLOT / 2 && slot >= 0 && slot < HAND_TOOLS.length)
      this.controls.tool = HAND_TOOLS[slot];
    else if (onSwatches && swatch >= 0 && swatch <= this.materials.length)
      this.controls.material = Math.abs(swatch);
    else return false;
    return true;
  }

  private drawSwatches(): void {
    const { panels, materials } = this;
    const width = (materials.length + 1) * SWATCH_PITCH + 6;
    panels.roundRect(-width / 2, SWATCHES_Y - 16, width, 32, 16).fill(PANEL);
    for (let index = 0; index <= materials.length; index++) {
      const x = (index - materials.length / 2) * SWATCH_PITCH;
      // The land's own material is an empty ring.
      if (index === 0) panels.circle(x, SWATCHES_Y, 7).stroke({ color: PAPER, width: 1.5 });
      else panels.circle(x, SWATCHES_Y, 8).fill(materials[index - 1].colours[1]);
      if (index === this.controls.material)
        panels.circle(x, SWATCHES_Y, 11.5).stroke({ color: ACCENT, width: 2 });
    }
  }
}
