// What a click does to a creature: the paint tool paints it, the carry tool takes it, and the others pet it.
import { Hold, type Act } from '../../shared/creatures/creature.ts';
import { rigOf } from '../../shared/creatures/posing/poser.ts';
import { roundPlace } from '../../shared/creatures/species.ts';
import { copyVector } from '../../shared/maths/vector.ts';
import { materialColour } from '../../shared/view/aim.ts';
import { creatureBrushMetres, type KnownCreature } from '../../shared/view/controls.ts';
import { speciesOf, type Presentation } from '../../shared/view/presentation.ts';

const DAB_MS = 90;
const NATURAL_PAINT = 0xffffff;

function describe(presentation: Presentation, id: number | undefined): KnownCreature | undefined {
  const card = presentation.cardOf(id ?? 0);
  const species = speciesOf(presentation, card);
  if (!card || !species) return undefined;
  const { isBig, flies, run } = rigOf(species).body.traits;
  const { isPet, hold, paint } = card;
  return {
    id: card.id,
    name: card.name || species.name,
    isPet,
    hold,
    isBig,
    flies,
    speed: run.speed,
    isPainted: paint.length > 0,
  };
}

function paint(presentation: Presentation): void {
  const { controls, aimedCreature, hand, nowMs, probe, scene } = presentation;
  if (!aimedCreature?.rest || !presentation.mayEdit()) return;
  const radius = creatureBrushMetres(controls);
  const colour = materialColour(controls, probe.terrain.land.recipe) ?? NATURAL_PAINT;
  copyVector(scene.brush.centre, aimedCreature.point);
  Object.assign(scene.brush, { radius, colour });
  if (!controls.toolPressed && !(controls.toolHeld && nowMs >= hand.nextDabMs)) return;
  hand.nextDabMs = nowMs + DAB_MS;
  presentation.send({
    type: 'paintCreature',
    creature: aimedCreature.id,
    dab: [...roundPlace(aimedCreature.rest), radius, colour],
  });
}

function chooseAct({ controls, hand }: Presentation): [KnownCreature, Act] | undefined {
  const { heldCreature: held, aimedCreature: aimed, toolPressed, request, tool } = controls;
  if (held && request === 'remove') return [held, 'letGo'];
  if (!toolPressed || hand.carried !== undefined) return undefined;
  if (held && held.hold !== Hold.ridden)
    return [held, held.hold === Hold.carried ? 'toss' : 'dance'];
  if (!aimed || tool === 'ball' || tool === 'paint') return undefined;
  return [aimed, tool !== 'carry' ? 'pet' : aimed.isBig ? 'ride' : 'carry'];
}

export function handleCreatures(presentation: Presentation): void {
  const { controls, entities, components, me, hand } = presentation;
  const ids = entities.with(components.Creature).map((eid) => entities.idOf(eid));
  const held = describe(
    presentation,
    ids.find((id) => presentation.cardOf(id)?.holder === me.id),
  );
  const isSteering = held !== undefined && held.hold !== Hold.carried;
  if (isSteering) controls.flying &&= held.flies;
  if (isSteering && hand.wasThirdPerson === undefined)
    [hand.wasThirdPerson, controls.thirdPerson] = [controls.thirdPerson, true];
  else if (!isSteering && hand.wasThirdPerson !== undefined)
    [hand.wasThirdPerson, controls.thirdPerson] = [undefined, hand.wasThirdPerson];
  controls.heldCreature = held;
  controls.aimedCreature = describe(presentation, presentation.aimedCreature?.id);
  const chosen = chooseAct(presentation);
  if (chosen) presentation.send({ type: 'tend', creature: chosen[0].id, act: chosen[1] });
  else if (controls.tool === 'paint') paint(presentation);
  // The other tools do not also get what was meant for the creature.
  if (chosen) controls.request = undefined;
  if (chosen || (controls.aimedCreature && controls.tool !== 'ball')) controls.toolPressed = false;
}
