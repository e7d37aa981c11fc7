// Uploading and fetching the files that are too large for a message. Each is named by its hash.
import express, { type Request, type RequestHandler, type Response } from 'express';
import { MAX_ASSET_BYTES } from '../../shared/characters/model/limits.ts';
import { messageOf } from '../../shared/errors.ts';
import { kindOfFile } from '../../shared/library/file-kind.ts';
import { MAX_OBJECT_BYTES } from '../../shared/voxels/voxel-object.ts';
import type { Rate } from '../access/allowance.ts';
import type { OpenWorlds } from '../rooms/open-worlds.ts';
import type { Store } from '../storage/store.ts';
import { Refusal, answerRefusal, authorise, readBody } from './requests.ts';

const MAX_UPLOAD_BYTES = Math.max(MAX_ASSET_BYTES, MAX_OBJECT_BYTES);
const MAX_WORLD_FILE_BYTES = 256 << 20;
const UPLOAD_RATE: Rate = { perSecond: 0.2, burst: 24 };

export interface FileServices {
  store: Store;
  worlds: OpenWorlds;
  /** Resolves to the hash of a sound file. */
  checkFile(bytes: Uint8Array): Promise<string>;
}

async function receive(
  services: FileServices,
  request: Request,
  response: Response,
): Promise<string> {
  const { world, session } = authorise(services.worlds, request, 'builder', 'add files');
  if (!session.spend(UPLOAD_RATE))
    throw new Refusal(429, 'that was too many files at once, so wait a moment');
  const { library, record } = world;
  const bytes = await readBody(request, response, MAX_UPLOAD_BYTES);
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
    response.status(201).json({ hash: await receive(services, request, response) });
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
  router.use(answerRefusal);
  return router;
}
