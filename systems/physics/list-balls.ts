// Lists the balls for the renderer.
import { readVector } from '../../shared/entities.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

const COLOURS = [0xf2503c, 0xffc93c, 0x35a7e8, 0xfdf4e1, 0xc65bd1];

export function listBalls({
  entities,
  components: { Position, Look, Rotation },
  scene,
}: Presentation): void {
  scene.balls = entities
    .with(Position)
    .filter((eid) => !scene.isStudio && !entities.has(eid, Look) && !entities.has(eid, Rotation))
    .map((eid) => ({
      position: readVector(createVector(), Position, eid),
      colour: COLOURS[entities.idOf(eid) % COLOURS.length],
    }));
}
