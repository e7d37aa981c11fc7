// Sending a recipe to a world, and fetching the one that it has. With a height map, one is megabytes.
import express, { type RequestHandler } from 'express';
import { MAX_RECIPE_BYTES } from '../../shared/terrain/recipe/grid.ts';
import type { Rate } from '../access/allowance.ts';
import type { OpenWorlds } from '../rooms/open-worlds.ts';
import { hashOf } from '../rooms/recipe-file.ts';
import { Refusal, answerRefusal, authorise, readBody } from './requests.ts';

const UPLOAD_RATE: Rate = { perSecond: 0.5, burst: 12 };

export function serveRecipes(worlds: OpenWorlds): RequestHandler {
  const router = express.Router();
  // It is only held, for the `remake` command that follows, so recipes that are tried take up no storage.
  router.post('/worlds/:world/recipes', async (request, response) => {
    const { world, session } = authorise(worlds, request, 'designer', 'remake the land');
    if (!session.spend(UPLOAD_RATE))
      throw new Refusal(429, 'that was too many recipes at once, so wait a moment');
    const bytes = await readBody(request, response, MAX_RECIPE_BYTES);
    const hash = hashOf(bytes);
    world.land.uploads.set(session.member.id, { hash, bytes });
    response.status(201).json({ hash });
  });
  router.get('/worlds/:world/recipes/:hash', async (request, response) => {
    const { file } = authorise(worlds, request, 'visitor', 'fetch its recipe').world.land;
    if (file.hash !== request.params.hash) throw new Refusal(404, 'the world has another recipe');
    const bytes = await file.gzipped();
    response
      .set({ 'Cache-Control': 'private, max-age=31536000, immutable', 'Content-Encoding': 'gzip' })
      .type('json')
      .end(bytes);
  });
  router.use(answerRefusal);
  return router;
}
