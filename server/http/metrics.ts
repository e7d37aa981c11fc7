// The figures behind /metrics, in Prometheus's format.
import { Gauge, Histogram, Registry, collectDefaultMetrics } from 'prom-client';
import type { OpenWorlds } from '../rooms/open-worlds.ts';

export interface Metrics {
  registry: Registry;
  tickSeconds: Histogram;
}

export function createMetrics(worlds: OpenWorlds): Metrics {
  const registry = new Registry();
  const addGauge = (name: string, help: string, read: () => number): void => {
    const gauge: Gauge = new Gauge({
      name,
      help,
      registers: [registry],
      collect: (): void => gauge.set(read()),
    });
  };
  collectDefaultMetrics({ register: registry });
  addGauge('overhang_worlds', 'Open worlds.', () => worlds.live.size);
  addGauge('overhang_players', 'Connected players.', () =>
    [...worlds.live].reduce((sum, world) => sum + world.sessions.size, 0),
  );
  const tickSeconds = new Histogram({
    name: 'overhang_tick_seconds',
    help: 'Time taken by one tick of one world, encoding and sending included.',
    buckets: [0.0005, 0.001, 0.002, 0.004, 0.008, 0.016, 0.033, 0.066, 0.25, 1],
    registers: [registry],
  });
  return { registry, tickSeconds };
}
