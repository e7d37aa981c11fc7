// Uploading and fetching the files that are too large for a message. Each is named by its hash.
import express, { type Request, type RequestHandler, type Response } from 'express';
import { MAX_ASSET_BYTES } from '../../shared/characters/model/limits.ts';
import { messageOf } from '../../shared/errors.ts';
import { kindOfFile } from '../../shared/library/file-kind.ts';
import { hasRole } from '../../shared/protocol/roles.ts';
import { MAX_OBJECT_BYTES } from '../../shared/voxels/voxel-object.ts';
import type { Rate } from '../access/allowance.ts';
import { hashToken } from '../access/identity.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { OpenWorlds } from '../rooms/open-worlds.ts';
import type { Store } from '../storage/store.ts';

const MAX_UPLOAD_BYTES = Math.max(MAX_ASSET_BYTES, MAX_OBJECT_BYTES);
const MAX_WORLD_FILE_BYTES = 256 << 20;
const UPLOAD_RATE: Rate = { perSecond: 0.2, burst: 24 };

export interface FileServices {
  store: Store;
  worlds: OpenWorlds;
  /** Resolves to the hash of a sound file. */
  checkFile(bytes: Uint8Array): Promise<string>;
}

class Refusal extends Error {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(reason);
  }
}

/** Before the body is read, so that strangers cannot make the server hold one. */
function authorise(worlds: OpenWorlds, request: Request): LiveWorld {
  const tokenHash = hashToken(request.get('Authorization')?.replace(/^Bearer /, '') ?? '');
  const world = [...worlds.live].find(({ record }) => record.name === request.params.world);
  const session = [...(world?.sessions.values() ?? [])].find(
    ({ member }) => member.tokenHash === tokenHash,
  );
  if (!world || !session)
    throw new Refusal(401, 'only someone who is in the world can add a file to it');
  if (!hasRole(session.member.role, 'builder'))
    throw new Refusal(403, 'only builders can add files, and the world’s owner can make you one');
  if (!session.spend(UPLOAD_RATE))
    throw new Refusal(429, 'that was too many files at once, so wait a moment');
  return world;
}

const parseBody: RequestHandler = express.raw({
  type: () => true,
  limit: MAX_UPLOAD_BYTES,
  inflate: false,
});

function readBody(request: Request, response: Response): Promise<Uint8Array> {
  return new Promise(
    (resolve, reject) =>
      void parseBody(request, response, (error?: unknown) => {
        if (!error) resolve((request.body as Buffer | undefined) ?? new Uint8Array());
        else if ((error as { status?: number }).status === 413)
          reject(new Refusal(413, `it is more than the limit of ${MAX_UPLOAD_BYTES >> 20} MB`));
        else reject(new Refusal(400, `it did not arrive whole (${messageOf(error)})`));
      }),
  );
}

async function receive(
  services: FileServices,
  request: Request,
  response: Response,
): Promise<string> {
  const { library, record } = authorise(services.worlds, request);
  const bytes = await readBody(request, response);
  const hash = await services.checkFile(bytes).catch((error: unknown) => {
    throw new Refusal(422, messageOf(error));
  });
  const used = [...library.files.values()].reduce((sum, size) => sum + size, 0);
  if (!library.files.has(hash) && used + bytes.length > MAX_WORLD_FILE_BYTES)
    throw new Refusal(
      413,
      `this world’s files would come to more than ${MAX_WORLD_FILE_BYTES >> 20} MB`,
    );
  await services.store.addFile(record.key, hash, bytes).catch(() => {
    throw new Refusal(503, 'the server cannot save right now');
  });
  library.noteUpload(hash, kindOfFile(bytes) ?? 'character', bytes.length);
  return hash;
}

export function serveFiles(services: FileServices): RequestHandler {
  const router = express.Router();
  router.post('/worlds/:world/files', async (request, response) => {
    try {
      response.status(201).json({ hash: await receive(services, request, response) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      response.status(error.status).json({ error: error.message });
    }
  });
  router.get('/files/:hash', async ({ params: { hash } }, response, next) => {
    const bytes = await services.store.readFile(hash);
    if (!bytes) return next();
    // Ending the response by hand spares the tick's thread from hashing it again for an ETag.
    response
      .set({
        'Cache-Control': 'public, max-age=31536000, immutable',
        'X-Content-Type-Options': 'nosniff',
      })
      .type('application/octet-stream')
      .end(bytes);
  });
  return router;
}
