// The line above the tools, which says what the keys do just now.
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { isObjectTool, type Controls, type HandTool } from '../../shared/view/controls.ts';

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

export function describeTool(
  controls: Controls,
  materials: Recipe['materials'],
  mayEdit: boolean,
): string {
  if (controls.tool === 'ball') return 'Click to throw';
  if (!mayEdit) return 'Visitors can look, chat and throw';
  const hints = isObjectTool(controls.tool)
    ? listObjectHints(controls)
    : listBrushHints(controls, materials);
  // The marks keep a name that is written from the right from reordering the rest.
  return hints.join('\u200e   ·   ');
}
