// The line above the tools, which says what the controls do just now.
import { Hold } from '../../shared/creatures/creature.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import {
  creatureBrushMetres,
  isObjectTool,
  type Controls,
  type HandTool,
} from '../../shared/view/controls.ts';
import { nameControl, sayPress, type Control } from '../input/control-names.ts';
import { lastDevice } from '../input/device.ts';

/** As in "undo (Z)". */
function hint(text: string, control: Control): string {
  const name = nameControl(control);
  return `${text} (${name === 'Scroll' ? 'scroll' : name.replace(/ ›.+/, '')})`;
}

/** As in "click to throw". */
function useTo(verb: string): string {
  return `${sayPress('use').replace(/^./, (first) => first.toLowerCase())} to ${verb}`;
}

/** A touch screen's button says so itself. */
function undoHint(): string[] {
  return lastDevice() === 'touch' ? [] : [hint('undo', 'undo')];
}

export function usesMaterial(tool: HandTool): boolean {
  return tool === 'build' || tool === 'paint';
}

function listObjectHints({ tool, inHand, aimedAt, scale }: Controls): string[] {
  const adjust = [
    hint('turn', 'choice'),
    hint(`size ${Number((scale * 100).toPrecision(3))}%`, 'size'),
  ];
  if (tool === 'place')
    return inHand
      ? [inHand, hint('palette', 'palette'), ...adjust, hint('another', 'another'), ...undoHint()]
      : [hint('palette', 'palette')];
  if (tool === 'carry') {
    if (inHand) return [inHand, useTo('throw'), hint('drop', 'remove')];
    return aimedAt
      ? [aimedAt, useTo('pick up'), ...undoHint()]
      : ['Aim at an object to pick it up', ...undoHint()];
  }
  if (inHand) return [inHand, useTo('put down'), ...adjust, hint('cancel', 'remove')];
  return aimedAt
    ? [
        aimedAt,
        useTo('move'),
        hint('copy', 'another'),
        hint('remove', 'remove'),
        hint('save to palette', 'save'),
        ...undoHint(),
      ]
    : ['Aim at an object to move, copy or remove it', ...undoHint()];
}

function listBrushHints(controls: Controls, materials: Recipe['materials']): string[] {
  const { tool, radius, fineRadius, material, isSculpting, aimedAt } = controls;
  const name = material === 0 ? 'natural' : materials[material - 1].name;
  return [
    ...(isSculpting && aimedAt ? [aimedAt] : []),
    ...(usesMaterial(tool) ? [hint(name, 'choice')] : []),
    hint(`radius ${isSculpting ? fineRadius : radius} m`, 'size'),
    ...undoHint(),
  ];
}

function listCreatureHints(
  controls: Controls,
  materials: Recipe['materials'],
  mayEdit: boolean,
): string[] | undefined {
  const { tool, heldCreature: held, aimedCreature: aimed, material } = controls;
  if (held?.hold === Hold.carried)
    return [held.name, useTo('toss'), hint('put down', 'remove'), hint('more', 'creature')];
  if (held?.hold === Hold.puppet)
    return [
      held.name,
      useTo('dance'),
      ...(held.flies ? [hint('fly', 'fly')] : []),
      hint('more', 'creature'),
      hint('let go', 'remove'),
    ];
  if (held && !aimed)
    return [`Riding ${held.name}`, hint('get off', 'remove'), hint('more', 'creature')];
  if (!aimed || tool === 'ball') return undefined;
  const more = hint(`feed, ${aimed.isBig ? 'ride' : 'carry'} and more`, 'creature');
  if (tool === 'carry') return [aimed.name, aimed.isBig ? useTo('ride') : useTo('pick up'), more];
  if (tool !== 'paint') return [aimed.name, useTo('pet'), more];
  const colour = material === 0 ? 'white' : materials[material - 1].name;
  const brush = [
    hint(colour, 'choice'),
    hint(`radius ${Math.round(creatureBrushMetres(controls) * 100)} cm`, 'size'),
  ];
  return [aimed.name, ...(mayEdit ? brush : []), more];
}

function joinHints(hints: string[]): string {
  // A line breaks only between hints. The marks keep a name that is written from the right from reordering the rest.
  return hints.map((text) => text.replaceAll(' ', '\u00a0')).join('\u200e\u00a0\u00a0·\u00a0 ');
}

function listHandHints(
  controls: Controls,
  materials: Recipe['materials'],
  mayEdit: boolean,
): string[] {
  const ofCreature = listCreatureHints(controls, materials, mayEdit);
  if (ofCreature) return ofCreature;
  if (controls.tool === 'ball') return [`${sayPress('use')} to throw`];
  if (!mayEdit) return ['Visitors can look, chat and throw'];
  return isObjectTool(controls.tool)
    ? listObjectHints(controls)
    : listBrushHints(controls, materials);
}

export function describeTool(
  controls: Controls,
  materials: Recipe['materials'],
  mayEdit: boolean,
): string {
  const hand = listHandHints(controls, materials, mayEdit);
  const cut = [hint('move the cut', 'cut'), hint('close it', 'cutaway')];
  return joinHints(controls.cutaway ? [...hand, ...cut] : hand);
}
