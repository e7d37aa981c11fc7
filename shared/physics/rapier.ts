// Rapier is loaded on demand, because it is larger than all the rest of the page.
import type RAPIER from '@dimforge/rapier3d-compat';
import { assert } from '../errors.ts';

let loaded: typeof RAPIER | undefined;
let loading: Promise<void> | undefined;

async function load(): Promise<void> {
  const { default: library } = await import('@dimforge/rapier3d-compat');
  await library.init();
  loaded = library;
}

export function loadPhysics(): Promise<void> {
  return (loading ??= load());
}

export function rapier(): typeof RAPIER {
  assert(loaded, 'physics has been loaded');
  return loaded;
}
