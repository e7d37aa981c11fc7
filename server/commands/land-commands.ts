// Giving a world another recipe.
import { InputError } from '../../shared/errors.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { PassingError, type Handler, type Request } from './handler.ts';

const OVERTAKEN =
  'Someone else has changed the land since you last saw it, so yours was not applied.';

async function findRecipe({ world, session, command }: Request<'remake'>): Promise<Recipe> {
  if (command.recipe === 'previous') {
    if (world.record.previousRecipe) return world.record.previousRecipe;
    throw new InputError('This world has had no other recipe.');
  }
  const upload = world.land.uploads.get(session.member.id);
  if (upload?.hash !== command.recipe) throw new InputError('That recipe has not been uploaded.');
  world.land.uploads.delete(session.member.id);
  return world.land.read(upload.bytes);
}

export const remake: Handler<'remake'> = {
  role: 'designer',
  rate: { perSecond: 0.5, burst: 8 },
  isStored: true,
  apply(request): void {
    const { world, session, command, reply } = request;
    if (session.isRemaking) throw new PassingError('Your last recipe is still being applied.');
    session.isRemaking = true;
    const work = async (): Promise<void> => {
      // Only in its turn is it known that no other recipe comes between.
      if (command.over !== world.land.file.hash) throw new InputError(OVERTAKEN);
      await world.land.remake(await findRecipe(request), session.member.name);
      reply({ ok: true });
    };
    void world.props.inTurn(
      () => work().finally(() => (session.isRemaking = false)),
      (reason) => reply({ ok: false, reason }),
    );
  },
};
