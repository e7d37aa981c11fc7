import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import Database from 'libsql';
import { describe, expect, it } from 'vitest';
import { databasePath } from '../../server/storage/data-folder.ts';
import { expectRefusal, start } from '../support/command-checks.ts';
import { createFolder } from '../support/command.ts';

describe('serve', () => {
  it('binds to loopback, and names a busy port or a folder in use', async () => {
    const { url, port, data } = await start();
    expect(url).toBe(`http://127.0.0.1:${port}`);
    await expectRefusal(
      `port ${port}: the port is already in use`,
      'serve',
      '--port',
      String(port),
      '--data',
      createFolder(),
    );
    await expectRefusal(
      'another Overhang server is using it',
      'serve',
      '--port',
      '0',
      '--data',
      data,
    );
  });

  it('names a data folder that is unwritable, damaged or from a newer version, and leaves it alone', async () => {
    const [newer, damaged] = [createFolder(), createFolder()];
    new Database(databasePath(newer)).exec('PRAGMA user_version = 99');
    writeFileSync(
      databasePath(damaged),
      'Not a database, though long enough to be taken for one.'.repeat(9),
    );
    const before = [newer, damaged].map((data) => readFileSync(databasePath(data)));
    await expectRefusal(
      'package.json/data: a file is in the way',
      'serve',
      '--port',
      '0',
      '--data',
      'package.json/data',
    );
    await expectRefusal(
      'from a newer version of Overhang (format 99',
      'serve',
      '--port',
      '0',
      '--data',
      newer,
    );
    await expectRefusal('not a database', 'serve', '--port', '0', '--data', damaged);
    expect([newer, damaged].map((data) => readFileSync(databasePath(data)))).toEqual(before);
  });

  it.runIf(process.platform === 'linux')(
    'names a data folder that not even root can make',
    async () => {
      await expectRefusal(
        'cannot use the data folder /proc/overhang/data',
        'serve',
        '--port',
        '0',
        '--data',
        '/proc/overhang/data',
      );
    },
  );

  it('with --https makes a certificate that is good for its address, and keeps it', async () => {
    const server = await start({ flags: ['--https'] });
    const ca = readFileSync(join(server.data, 'certificate.pem'));
    await server.stop();
    const again = await start({ flags: ['--https'], data: server.data });
    const [response] = (await once(get(`${again.url}/healthz`, { ca }), 'response')) as [
      IncomingMessage,
    ];
    expect(response.resume().statusCode).toBe(200);
  });
});
