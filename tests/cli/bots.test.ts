import { describe, expect, it } from 'vitest';
import { serveLevelLand } from '../support/bare-world.ts';
import { expectRefusal, start } from '../support/command-checks.ts';
import { overhangJson } from '../support/command.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';

describe('bots', () => {
  it('join in groups, dig, stay within the budget, and have every acknowledged edit stored', async () => {
    const { url, data } = await start();
    const result = await overhangJson<Record<string, number>>(
      'bots',
      '--url',
      url,
      '--world',
      'crowd',
      '--count',
      '40',
      '--seconds',
      '3',
      '--spread',
      '100000000',
      '--dig',
    );
    expect(result).toMatchObject({ joined: 40, dropped: 0 });
    expect(result.editsAcknowledged).toBeGreaterThan(40);
    expect(result.bytesPerSecondEach).toBeGreaterThan(1000);
    expect(result.bytesPerSecondEach).toBeLessThanOrEqual(16_000);
    expect(
      (await overhangJson('world', 'info', 'crowd', '--data', data)).edits,
    ).toBeGreaterThanOrEqual(result.editsAcknowledged);
  });

  it('still report when the server goes away, and name a server that was never there', async () => {
    const server = await serveLevelLand();
    const watcher = await Player.join(server.url, { world: 'doomed' });
    const options = [
      'bots',
      '--url',
      server.url,
      '--world',
      'doomed',
      '--count',
      '3',
      '--seconds',
      '6',
      '--dig',
    ];
    const running = overhangJson<Record<string, number>>(...options);
    await until(() => watcher.edits.length >= 6);
    await server.stop('SIGKILL');
    expect(await running).toMatchObject({ joined: 3, dropped: 3 });
    await expectRefusal('The server cannot be reached', ...options);
  });
});
