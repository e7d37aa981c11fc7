// The table that holds worlds' befriended creatures.
import type { Pet } from '../../shared/creatures/pet.ts';
import type { Statements } from './statements.ts';
import type { PetWrite } from './store.ts';

export function readPets(sql: Statements, world: number): Pet[] {
  return sql
    .rows<[string]>('SELECT json FROM pets WHERE world = ? ORDER BY id', world)
    .map(([json]) => JSON.parse(json) as Pet);
}

export function writePet(sql: Statements, world: number, { id, pet }: PetWrite): void {
  if (pet) sql.run('INSERT OR REPLACE INTO pets VALUES (?, ?, ?)', world, id, JSON.stringify(pet));
  else sql.run('DELETE FROM pets WHERE world = ? AND id = ?', world, id);
}
