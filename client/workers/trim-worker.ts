// A worker that cuts a replay, which takes physics and may take seconds.
import { expose, transfer } from 'comlink';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { trimReplay, type Cut } from '../../systems/replay/rewrite.ts';

async function trim(
  whole: Uint8Array,
  cut: Cut,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; isVerifiable: boolean }> {
  if (!cut.isForWatching) await loadPhysics();
  const bytes = await trimReplay(new Replay(whole), cut);
  return transfer({ bytes, isVerifiable: new Replay(bytes).isVerifiable }, [bytes.buffer]);
}

export type TrimWorker = typeof trim;

expose(trim);
