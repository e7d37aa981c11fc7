import { describe, expect, it } from 'vitest';
import { Mode, type Character } from '../../../shared/characters/character.ts';
import { Button } from '../../../shared/characters/move-input.ts';
import { GaitNumber } from '../../../shared/characters/step-animation.ts';
import { lengthOf } from '../../../shared/maths/vector.ts';
import { PLAIN, editOf, landWith, probeOf } from '../../support/land.ts';
import { startClient } from '../../support/stage.ts';
import { Walker } from '../../support/walker.ts';

const PRESS = { buttons: Button.jump | Button.glide };
const probe = probeOf(PLAIN);

const speedOf = ({ vx, vy, vz }: Character) => lengthOf(vx, vy, vz);

function launch(y: number, over = probe) {
  return new Walker(over, { x: 0, y, z: 0 }).run(5).run(1, PRESS);
}

describe('the glider', () => {
  it('opens on a second press of jump, not on the first or on a held one, and closes on a third', () => {
    const walker = new Walker(probe, { x: 0, y: 0, z: 0 }).run(3).run(1, PRESS);
    walker.run(4, { buttons: Button.jump }).run(1);
    expect(walker.path.some(({ mode }) => mode === Mode.gliding)).toBe(false);
    expect(walker.run(1, PRESS).run(3).character.mode).toBe(Mode.gliding);
    expect(walker.run(1, PRESS).character.mode).toBe(Mode.airborne);
  });

  it('stays shut for a press that comes just before landing', () => {
    const walker = new Walker(probe, { x: 0, y: 2, z: 0 });
    while (walker.character.y > 0.8) walker.run(1);
    expect(walker.run(1, PRESS).character.mode).toBe(Mode.airborne);
  });

  it('carries a player about eight times as far as they sink, and sets them on their feet', () => {
    const { path } = launch(50).run(1100, { pitch: -10 });
    const landing = path.findIndex(({ mode }) => mode === Mode.grounded);
    expect(path[landing - 1].mode).toBe(Mode.gliding);
    expect(path[landing].x / 50).toBeGreaterThan(7);
    expect(path[landing].x / 50).toBeLessThan(9);
  });

  it('gathers speed in a dive, spends it on a climb, and never regains its height', () => {
    const walker = launch(900).run(90, { pitch: -70 });
    expect(speedOf(walker.character)).toBeGreaterThan(30);
    const low = walker.character.y;
    const climb = walker.run(90, { pitch: 60 }).path.slice(-90);
    expect(
      Math.max(...climb.map(({ y }) => y)) - Math.min(low, ...climb.slice(0, 45).map(({ y }) => y)),
    ).toBeGreaterThan(3);
    const before = walker.character.y;
    expect(walker.run(300, { pitch: 89 }).character.y).toBeLessThan(before - 3);
  });

  it('turns after the view, and with the side keys', () => {
    const walker = launch(300).run(60).run(75, { yaw: 270 });
    expect(walker.character.vx).toBeLessThan(-6);
    expect(walker.run(45, { yaw: 270, right: 1 }).character.vz).toBeLessThan(-6);
  });

  it('stops a long fall within three seconds', () => {
    const walker = new Walker(probe, { x: 0, y: 2000, z: 0 }).run(160).run(1, PRESS);
    expect(walker.character.vy).toBeLessThan(-90);
    expect(walker.run(90).character.vy).toBeGreaterThan(-4);
  });

  it('ends in the sea, and never goes through rock', () => {
    const overSea = launch(20, probeOf(landWith({ density: 'y' }, 'sea', 10))).run(300);
    expect(overSea.character.mode).toBe(Mode.swimming);
    const walled = probeOf(PLAIN, [editOf(1, 'build', { x: 30, y: 8, z: 0 }, 8)]);
    const { path } = launch(12, walled).run(200);
    expect(Math.min(...path.map(({ x, y, z }) => walled.densityAt(x, y + 1, z)))).toBeGreaterThan(
      0,
    );
  });

  it('is seen from behind, over its pilot and in their colours, until it is folded', async () => {
    const { me, scene, run } = startClient();
    Object.assign(me, { y: 30, mode: Mode.gliding, gait: GaitNumber.glide });
    await run(60);
    const [pilot, wing] = scene.figures;
    expect(wing.body.model.name).toBe('wing');
    expect([wing.position, wing.colours]).toEqual([pilot.position, pilot.colours]);
    expect(scene.camera.position.z).toBeGreaterThan(6);
    Object.assign(me, { mode: Mode.airborne, gait: GaitNumber.fall });
    await run(15);
    expect(scene.figures.map(({ body }) => body.model.name)).not.toContain('wing');
  });
});
