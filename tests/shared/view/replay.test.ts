import { describe, expect, it } from 'vitest';
import { distance } from '../../../shared/maths/vector.ts';
import { placeOnPath } from '../../../shared/view/replay/camera-path.ts';
import { Transport } from '../../../shared/view/replay/transport.ts';
import { createScene } from '../../../shared/view/scene.ts';

describe('a camera path', () => {
  const key = (tick: number, x: number, y: number, yaw: number) => ({
    tick,
    x,
    y,
    z: 1e8,
    yaw,
    pitch: 0,
    fieldOfView: 60,
  });
  const keys = [key(0, 0, 5, 350), key(30, 10, 1, 10), key(150, 20, 1, 90), key(180, 20, 1, 90)];
  const at = (tick: number) => placeOnPath(createScene().camera, keys, tick);

  it('meets each key, turns the short way, and waits beyond its ends', () => {
    for (const { tick, x, y, z } of keys) expect(at(tick).position).toEqual({ x, y, z });
    expect(at(15).yaw).toBeGreaterThan(350);
    expect([at(-50), at(900)]).toEqual([at(0), at(180)]);
  });

  it('changes speed smoothly through a key, and never dips below its keys', () => {
    const speed = (tick: number) => distance(at(tick).position, at(tick + 0.001).position) * 1000;
    expect(speed(30)).toBeGreaterThan(0.1);
    expect(speed(29.999)).toBeCloseTo(speed(30), 3);
    for (let tick = 0; tick < 180; tick++) expect(at(tick).position.y).toBeGreaterThanOrEqual(1);
  });

  it('is exactly still between equal keys', () => {
    expect(at(163.7)).toEqual(at(150));
  });
});

describe('the transport', () => {
  it('plays either way at its speed, stops at the ends, and starts over from there', () => {
    const transport = new Transport({ firstTick: 100, lastTick: 700 });
    transport.toggle(1);
    transport.stepSpeed(9);
    transport.advance(1000);
    expect(transport.tick).toBeCloseTo(580);
    transport.advance(1000);
    expect([transport.tick, transport.direction]).toEqual([700, 0]);
    transport.toggle(-1);
    transport.stepSpeed(-9);
    transport.advance(900);
    expect(transport.tick).toBeCloseTo(697.3);
    transport.step(-1);
    expect([transport.tick, transport.direction]).toEqual([696, 0]);
    transport.seek(Infinity);
    transport.toggle(1);
    expect(transport.tick).toBe(100);
  });
});
