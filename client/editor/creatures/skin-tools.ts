// What a press on the skin does, with each of the panel's tools.
import { mat4, vec3 } from 'wgpu-matrix';
import { setAttachment } from '../../../shared/creatures/sculpting/change-parts.ts';
import {
  GROWTHS,
  attach,
  growPart,
  paintDab,
  type Growth,
  type Touch,
} from '../../../shared/creatures/sculpting/grow.ts';
import { ornamentsOf } from '../../../shared/creatures/skin/ornaments.ts';
import { roundPlace, type Place } from '../../../shared/creatures/species.ts';
import { createId } from '../../../shared/library/names.ts';
import { pickSkin, type SkinHit } from '../../../shared/view/creatures/pick-skin.ts';
import type { Drag } from '../../ui/drag.ts';
import type { Pointer } from '../viewport.ts';
import type { Handles } from './handles.ts';
import type { Sculptor } from './sculptor.ts';

/** Dabs are this many radii apart along a stroke, which is followed in steps of this many pixels. */
const DAB_SPACING = 0.6;
const STROKE_PIXELS = 3;
const SIGNATURE = createId().slice(0, 3);

function isGrowth(adding: Sculptor['adding']): adding is Growth {
  return GROWTHS.some((growth) => growth === adding);
}

/** With `isBare`, the ray passes through eyes and hats. */
export function pickAt(
  { skinned, bench }: Sculptor,
  event: Pointer,
  isBare = true,
): SkinHit | undefined {
  if (!skinned) return undefined;
  const { mesh } = skinned;
  const firstOrnament = isBare
    ? mesh.indices.findIndex((vertex) => vertex >= mesh.owners.length)
    : -1;
  return pickSkin(
    firstOrnament < 0 ? mesh : { ...mesh, triangles: firstOrnament / 3 },
    bench.viewport.rayAt(event),
  );
}

/** Nothing if the part on show has since been deleted. */
function toTouch(
  { skinned, species, isMirrored }: Sculptor,
  hit: SkinHit | undefined,
): Touch | undefined {
  const part = hit && skinned?.body.bones[hit.owner].id;
  if (!hit || !skinned || !part || !Object.hasOwn(species.parts, part)) return undefined;
  const normal = vec3.normalize(
    vec3.transformMat4Upper3x3(hit.normal, mat4.invert(skinned.bones[hit.owner])),
  );
  return { part, normal, isMirrored, at: roundPlace(hit.rest) };
}

function paint(sculptor: Sculptor, press: PointerEvent): Drag {
  const { draft, brushMetres, isMirrored } = sculptor;
  const colour = Number.parseInt(sculptor.paintColour.slice(1), 16);
  let [last, lastPlace]: [MouseEvent, Place | undefined] = [press, undefined];
  const move = (event: MouseEvent): void => {
    const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    for (
      let left = Math.floor(Math.hypot(right, down) / STROKE_PIXELS), steps = left + 1;
      left >= 0;
      left--
    ) {
      const hit = pickAt(sculptor, {
        clientX: event.clientX - (right * left) / steps,
        clientY: event.clientY - (down * left) / steps,
      });
      if (!hit || (lastPlace && vec3.distance(hit.rest, lastPlace) < DAB_SPACING * brushMetres))
        continue;
      const place = (lastPlace = roundPlace(hit.rest));
      draft.change('paint', (species) =>
        paintDab(species, [...place, brushMetres, colour], isMirrored, SIGNATURE),
      );
    }
    last = event;
  };
  move(press);
  return { move, end: () => draft.commit() };
}

/** It slides over the skin, and goes with whichever part it is left on. */
function slideAttachment(sculptor: Sculptor, label: string): Drag {
  const { draft } = sculptor;
  const { id } = sculptor.chosen;
  return {
    move(event): void {
      const touch = toTouch(sculptor, pickAt(sculptor, event));
      if (touch)
        draft.change(label, (species) =>
          setAttachment(species, id, { at: touch.at, part: touch.part }),
        );
    },
    end: () => draft.commit(),
  };
}

/** Dragging on from the press pulls the new part's tip along. */
function add(sculptor: Sculptor, handles: Handles, press: PointerEvent, touch: Touch): Drag {
  const { draft, adding } = sculptor;
  const label = `add ${/^[aeiou]/.test(adding) ? 'an' : 'a'} ${adding}`;
  const before = sculptor.species;
  draft.change(label, (species) => {
    const added = isGrowth(adding)
      ? growPart(species, adding, touch)
      : attach(species, adding, touch);
    sculptor.chosen = { shelf: isGrowth(adding) ? 'parts' : 'attachments', id: added.id };
    return added.species;
  });
  if (sculptor.species === before) return {};
  return isGrowth(adding)
    ? handles.drag(press, 'to', sculptor.part.to, label)
    : slideAttachment(sculptor, label);
}

function chooseAttachment(sculptor: Sculptor, { point }: SkinHit): boolean {
  const { skinned } = sculptor;
  if (!skinned) return false;
  const gaps = ornamentsOf(skinned.body).map(({ attachment, bone, frame }) => ({
    attachment,
    gap:
      vec3.distance(point, vec3.getTranslation(mat4.multiply(skinned.bones[bone], frame))) /
      attachment.size,
  }));
  const nearest = gaps.sort((a, b) => a.gap - b.gap).at(0)?.attachment;
  const id = Object.entries(skinned.body.species.attachments).find(
    ([, attachment]) => attachment === nearest,
  )?.[0];
  sculptor.chosen = { shelf: 'attachments', id: id ?? '' };
  return sculptor.attachment !== undefined;
}

/** With nothing returned, the press has missed. */
export function pressSkin(
  sculptor: Sculptor,
  handles: Handles,
  press: PointerEvent,
): Drag | undefined {
  const { tool } = sculptor;
  const onHandle = tool === 'move' ? handles.grab(press) : undefined;
  if (onHandle) return onHandle;
  const hit = pickAt(sculptor, press, tool !== 'move');
  if (hit?.owner === -1)
    return chooseAttachment(sculptor, hit) ? slideAttachment(sculptor, 'move an attachment') : {};
  const touch = toTouch(sculptor, hit);
  if (!touch) return undefined;
  if (tool === 'paint') return paint(sculptor, press);
  if (tool === 'add') return add(sculptor, handles, press, touch);
  sculptor.chosen = { shelf: 'parts', id: touch.part };
  return handles.drag(press, 'whole', touch.at);
}
