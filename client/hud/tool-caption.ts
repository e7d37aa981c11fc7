// The line above the tools, which says what the keys do just now.
import { Hold } from '../../shared/creatures/creature.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import {
  creatureBrushMetres,
  isObjectTool,
  type Controls,
  type HandTool,
} from '../../shared/view/controls.ts';

const UNDO = 'undo (Z)';

export function usesMaterial(tool: HandTool): boolean {
  return tool === 'build' || tool === 'paint';
}

function listObjectHints({ tool, inHand, aimedAt, scale }: Controls): string[] {
  const adjust = ['turn (Q E)', `size ${Number((scale * 100).toPrecision(3))}% (scroll)`];
  if (tool === 'place')
    return inHand ? [inHand, 'palette (B)', ...adjust, 'another (R)', UNDO] : ['palette (B)'];
  if (tool === 'carry') {
    if (inHand) return [inHand, 'click to throw', 'drop (X)'];
    return aimedAt ? [aimedAt, 'click to pick up', UNDO] : ['Aim at an object to pick it up', UNDO];
  }
  if (inHand) return [inHand, 'click to put down', ...adjust, 'cancel (X)'];
  return aimedAt
    ? [aimedAt, 'click to move', 'copy (R)', 'remove (X)', 'save to palette (P)', UNDO]
    : ['Aim at an object to move, copy or remove it', UNDO];
}

function listBrushHints(controls: Controls, materials: Recipe['materials']): string[] {
  const { tool, radius, fineRadius, material, isSculpting, aimedAt } = controls;
  const name = material === 0 ? 'natural' : materials[material - 1].name;
  return [
    ...(isSculpting && aimedAt ? [aimedAt] : []),
    ...(usesMaterial(tool) ? [`${name} (Q E)`] : []),
    `radius ${isSculpting ? fineRadius : radius} m (scroll)`,
    UNDO,
  ];
}

function listCreatureHints(
  controls: Controls,
  materials: Recipe['materials'],
  mayEdit: boolean,
): string[] | undefined {
  const { tool, heldCreature: held, aimedCreature: aimed, material } = controls;
  if (held?.hold === Hold.carried) return [held.name, 'click to toss', 'put down (X)', 'more (T)'];
  if (held?.hold === Hold.puppet)
    return [
      held.name,
      'click to dance',
      ...(held.flies ? ['fly (F)'] : []),
      'more (T)',
      'let go (X)',
    ];
  if (held && !aimed) return [`Riding ${held.name}`, 'get off (X)', 'more (T)'];
  if (!aimed || tool === 'ball') return undefined;
  const more = `feed, ${aimed.isBig ? 'ride' : 'carry'} and more (T)`;
  if (tool === 'carry')
    return [aimed.name, aimed.isBig ? 'click to ride' : 'click to pick up', more];
  if (tool !== 'paint') return [aimed.name, 'click to pet', more];
  const colour = material === 0 ? 'white' : materials[material - 1].name;
  const brush = [
    `${colour} (Q E)`,
    `radius ${Math.round(creatureBrushMetres(controls) * 100)} cm (scroll)`,
  ];
  return [aimed.name, ...(mayEdit ? brush : []), more];
}

function joinHints(hints: string[]): string {
  // The marks keep a name that is written from the right from reordering the rest.
  return hints.join('\u200e   ·   ');
}

function describeHand(
  controls: Controls,
  materials: Recipe['materials'],
  mayEdit: boolean,
): string {
  const ofCreature = listCreatureHints(controls, materials, mayEdit);
  if (ofCreature) return joinHints(ofCreature);
  if (controls.tool === 'ball') return 'Click to throw';
  if (!mayEdit) return 'Visitors can look, chat and throw';
  const hints = isObjectTool(controls.tool)
    ? listObjectHints(controls)
    : listBrushHints(controls, materials);
  return joinHints(hints);
}

export function describeTool(
  controls: Controls,
  materials: Recipe['materials'],
  mayEdit: boolean,
): string {
  const hand = describeHand(controls, materials, mayEdit);
  return controls.cutaway ? joinHints([hand, 'move the cut (, .)', 'close it (U)']) : hand;
}
