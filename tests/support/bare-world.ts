// A level world with nothing on it, which a software GPU builds and draws quickly.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserContextOptions } from 'playwright-core';
import { hashToken } from '../../server/access/identity.ts';
import { SqliteDatabase } from '../../server/storage/sqlite-database.ts';
import type { WholeWorld } from '../../server/storage/store.ts';
import { createLibrary } from '../../shared/library/library.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { createFolder, serve } from './command.ts';
import { PLAIN } from './land.ts';

/** A data folder that has such a world under each name. With no members, whoever comes is a builder. */
export function storeBareWorlds(names: string[], changes: Partial<WholeWorld> = {}) {
  const folder = createFolder();
  const database = new SqliteDatabase(folder);
  for (const name of names) {
    database.addWorld({
      name,
      land: PLAIN,
      spawn: { x: 0, y: 0, z: 0, yaw: 0 },
      createdAt: 0,
      members: [],
      log: [],
      props: [],
      propLog: [],
      pets: [],
      library: createLibrary(),
      files: new Map(),
      ...changes,
    });
  }
  database.close();
  return folder;
}

/** A server whose new worlds are all like that. */
export function serveLevelLand({ data = createFolder(), port = 0 } = {}) {
  const recipe = join(createFolder(), 'plain.json');
  writeFileSync(recipe, JSON.stringify(PLAIN.recipe));
  return serve({ data, port, flags: ['--recipe', recipe] });
}

/** The owner is whoever has the token, as a page that is opened with `asOwner` does. */
export async function serveBareWorld(name: string, changes: Partial<WholeWorld> = {}) {
  const token = createToken();
  const data = storeBareWorlds([name], {
    members: [
      { id: 1, tokenHash: hashToken(token), name: '', role: 'owner', pose: null, look: null },
    ],
    ...changes,
  });
  const server = await serve({ data });
  const origins = [
    {
      origin: new URL(server.url).origin,
      localStorage: [{ name: 'overhang.token', value: token }],
    },
  ];
  const asOwner: BrowserContextOptions = { storageState: { cookies: [], origins } };
  return { server, token, asOwner };
}
