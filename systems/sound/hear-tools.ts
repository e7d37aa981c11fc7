// Gives each dab on the land in earshot the sound of its tool and of the material that it works.
import { copyVector, createVector, distance } from '../../shared/maths/vector.ts';
import type { Probe } from '../../shared/terrain/probe.ts';
import type { Brush } from '../../shared/terrain/edits/edit.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import { EARSHOT_METRES } from '../../shared/view/sound/hearing.ts';
import { materialAt } from '../../shared/view/sound/material-finder.ts';
import { textureOf, type Texture } from '../../shared/view/sound/texture.ts';

/** A crowd at work is a din either way. */
const MAX_DABS_A_FRAME = 4;

function textureWorked(probe: Probe, { tool, x, y, z, radius }: Brush): Texture {
  // The dab has already been made, so this is the floor of the hole or the top of the lump.
  const rise = tool === 'dig' ? -radius : tool === 'build' ? radius : 0;
  return textureOf(materialAt(probe, createVector(x, y + rise, z)));
}

export function hearTools({ hearing, scene, probe }: Presentation): void {
  if (!hearing || hearing.dabs.length === 0) return;
  const metresTo = (dab: Brush): number => distance(dab, scene.camera.position);
  const near = hearing.dabs.splice(0).filter((dab) => metresTo(dab) < EARSHOT_METRES);
  if (scene.isStudio) return;
  for (const dab of near.sort((a, b) => metresTo(a) - metresTo(b)).slice(0, MAX_DABS_A_FRAME)) {
    hearing.cues.push({
      kind: 'tool',
      tool: dab.tool,
      radius: dab.radius,
      texture: textureWorked(probe, dab),
      position: copyVector(createVector(), dab),
    });
  }
}
