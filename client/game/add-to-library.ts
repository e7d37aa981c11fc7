// Uploads a character, an object or a bake, and lists it in the world's library.
import { InputError } from '../../shared/errors.ts';
import { idOfFile, lookUp } from '../../shared/library/names.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { uploadFile } from '../net/files.ts';
import type { GameClient } from '../net/game-client.ts';

type Listing = Extract<Command, { type: 'addCharacter' | 'addObject' | 'addBake' }>;

export interface Added {
  shelf: 'characters' | 'objects';
  id: string;
  /** As the library has it, which is not as it was given if that was taken or the file was there already. */
  name: string;
}

/** Worth asking before any long work, though it is the server that decides. */
export function checkMayAdd(client: GameClient): void {
  if (!client.hasRole('builder'))
    throw new InputError('only builders can add to a world, and its owner can make you one');
}

/** `describe` is given the uploaded file's hash. It may throw, and then nothing is listed. */
export async function addToLibrary(
  client: GameClient,
  bytes: Uint8Array,
  describe: (file: string) => Listing,
): Promise<Added> {
  const listing = describe(await uploadFile(location.origin, client.link.join, bytes));
  await new Promise<void>((resolve, reject) =>
    client.send(listing, (result) =>
      result.ok ? resolve() : reject(new InputError(result.reason)),
    ),
  );
  const shelf = listing.type === 'addCharacter' ? 'characters' : 'objects';
  const id = idOfFile(listing.file);
  const listed = lookUp<{ name: string }>(client.library.current[shelf], id);
  return { shelf, id, name: listed?.name ?? listing.name };
}
