// The row of tools at the bottom, with the size and material of the one in hand above it.
import { Container, Graphics, Rectangle, type Text } from 'pixi.js';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { HAND_TOOLS, type Controls, type HandTool } from '../../shared/view/controls.ts';
import { toolAction } from '../input/action-table.ts';
import { findControlName } from '../input/control-names.ts';
import { SWATCH_ROW_HEIGHT, SwatchRow } from './swatch-row.ts';
import { ACCENT, INK, PANEL, PAPER, createLabel, smooth } from './theme.ts';
import { describeTool, usesMaterial } from './tool-caption.ts';
import { createToolIcon } from './tool-icons.ts';

/** From one slot to the next, where there is room. */
const WIDEST_PITCH = 60;
const SLOT_HEIGHT = 54;
/** Narrower slots have no room for a key beside the icon, and then none for a name. */
const [KEYED_PITCH, NAMED_PITCH] = [52, 38];
const GAP = 6;
const CAPTION_PADDING = { x: 12, y: 4 };
const CAPTION_SIZES = [13, 12, 11, 10, 9, 8];

interface Slot {
  readonly tool: HandTool;
  readonly view: Container;
  readonly icon: Container;
  readonly name: Text;
  readonly key: Text;
}

function createSlot(tool: HandTool): Slot {
  const [icon, name, key] = [
    smooth(createToolIcon(tool)),
    createLabel(tool, 10),
    createLabel('', 9),
  ];
  name.y = 17;
  return { tool, icon, name, key, view: new Container({ children: [icon, name, key] }) };
}

/** Its origin is the middle of its lower edge. */
export class ToolBar {
  readonly view = new Container();
  private readonly panels = new Graphics();
  private readonly smoothPanels = smooth(this.panels);
  private readonly caption = createLabel('', CAPTION_SIZES[0]);
  private readonly slots = HAND_TOOLS.map(createSlot);
  private readonly swatches = new SwatchRow();
  private place = new Rectangle();
  private pitch = WIDEST_PITCH;
  /** What was last drawn, so that an unchanged bar costs nothing. */
  private drawn = '';

  constructor(
    private readonly controls: Controls,
    private materials: Recipe['materials'],
  ) {
    Object.assign(this.caption.style, { wordWrap: true, breakWords: true, align: 'center' });
    this.view.addChild(this.smoothPanels, this.caption, ...this.slots.map(({ view }) => view));
  }

  /** It draws nothing outside `place`. */
  layOut(place: Rectangle): void {
    this.place = place;
    this.pitch = Math.min(WIDEST_PITCH, Math.floor(place.width / HAND_TOOLS.length));
    this.view.position.set(Math.round(place.x + place.width / 2), Math.floor(place.bottom));
    this.drawn = '';
  }

  useMaterials(materials: Recipe['materials']): void {
    if (materials !== this.materials) this.drawn = '';
    this.materials = materials;
  }

  update(mayEdit: boolean): void {
    const { controls, materials, panels, place } = this;
    const description = describeTool(controls, materials, mayEdit);
    const keys = HAND_TOOLS.map((_, index) => findControlName(toolAction(index)) ?? '');
    const state = String([controls.tool, controls.material, keys, description]);
    if (state === this.drawn || place.width === 0) return;
    this.drawn = state;

    panels.clear();
    this.slots.forEach((slot, index) => this.drawSlot(slot, index, keys[index], mayEdit));
    const hasSwatches = mayEdit && usesMaterial(controls.tool);
    const ceiling = -place.height + (hasSwatches ? SWATCH_ROW_HEIGHT + GAP : 0);
    const top = this.drawCaption(description, ceiling, -SLOT_HEIGHT - GAP);
    const swatchesY = top - GAP - SWATCH_ROW_HEIGHT / 2;
    if (hasSwatches)
      this.swatches.draw(panels, materials, controls.material, swatchesY, place.width);
    else this.swatches.hide();
    this.smoothPanels.updateCacheTexture();
  }

  /** Picks the tool or material at a place on the screen. Returns whether there was one. */
  click(screenX: number, screenY: number): boolean {
    const [x, y] = [screenX - this.view.x, screenY - this.view.y];
    const slot = Math.floor(x / this.pitch + HAND_TOOLS.length / 2);
    const material = this.swatches.materialAt(x, y);
    if (y > -SLOT_HEIGHT && y < GAP && slot >= 0 && slot < HAND_TOOLS.length)
      this.controls.tool = HAND_TOOLS[slot];
    else if (material !== undefined) this.controls.material = material;
    else return false;
    return true;
  }

  private drawSlot(slot: Slot, index: number, keyName: string, mayEdit: boolean): void {
    const { tool, view, icon, name, key } = slot;
    const { pitch } = this;
    const width = pitch - (pitch < KEYED_PITCH ? 2 : GAP);
    const isChosen = tool === this.controls.tool;
    view.position.set((index - (HAND_TOOLS.length - 1) / 2) * pitch, -SLOT_HEIGHT / 2);
    view.tint = isChosen ? INK : PAPER;
    view.alpha = mayEdit || tool === 'ball' ? 1 : 0.35;
    name.visible = pitch >= NAMED_PITCH;
    name.scale = 1;
    name.scale = Math.min(1, width / name.width);
    icon.y = name.visible ? -6 : 0;
    icon.scale = Math.min(1, width / 32);
    // A key with a long name is left to the menu's list.
    key.text = pitch >= KEYED_PITCH && keyName.length < 3 ? keyName : '';
    key.position.set(8 - width / 2, 9 - SLOT_HEIGHT / 2);
    this.panels
      .roundRect(view.x - width / 2, -SLOT_HEIGHT, width, SLOT_HEIGHT, 10)
      .fill(isChosen ? ACCENT : PANEL);
  }

  /** In the largest type that fits between two heights. Returns the height of its top. */
  private drawCaption(text: string, ceiling: number, floor: number): number {
    const { caption } = this;
    caption.text = text;
    caption.style.wordWrapWidth = this.place.width - 2 * CAPTION_PADDING.x;
    let height = 0;
    for (const size of CAPTION_SIZES) {
      caption.style.fontSize = size;
      height = Math.ceil(caption.height) + 2 * CAPTION_PADDING.y;
      if (floor - height >= ceiling) break;
    }
    const width = Math.min(this.place.width, caption.width + 2 * CAPTION_PADDING.x);
    caption.y = floor - height / 2;
    this.panels.roundRect(-width / 2, floor - height, width, height, 12).fill(PANEL);
    return floor - height;
  }
}
