// Gives each character an actor in the body and colours that its player has chosen.
import { coloursOf } from '../../shared/characters/look.ts';
import { Actor } from '../../shared/characters/posing/actor.ts';
import { readVector } from '../../shared/entities.ts';
import { addScaled, createVector } from '../../shared/maths/vector.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

const seat = createVector();

export function dressCharacters(presentation: Presentation): void {
  const { entities, components, actors } = presentation;
  for (const id of actors.keys()) if (entities.find(id) === undefined) actors.delete(id);
  for (const eid of entities.with(components.Stance)) {
    const id = entities.idOf(eid);
    const look = presentation.lookOf(id);
    // The old body is worn until the new one has loaded.
    const body = look && presentation.bodyOf(look);
    if (body && actors.get(id)?.puppet.body !== body) actors.set(id, new Actor(body, id));
    const figure = actors.get(id)?.puppet.figure;
    if (!figure) continue;
    readVector(figure.position, components.Position, eid);
    addScaled(figure.position, figure.position, readVector(seat, components.Seat, eid), 1);
    figure.styles = figure.body.styles;
    if (look) figure.colours = coloursOf(look);
  }
}
