// Sending files to the server and fetching them by hash.
import { InputError } from '../../shared/errors.ts';
import type { JoinOptions } from '../../shared/protocol/join.ts';

export function fileUrl(origin: string, hash: string): string {
  return `${origin}/files/${hash}`;
}

export async function fetchBytes(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Resolves to the file's hash once it is stored. */
export async function uploadFile(
  origin: string,
  { world, token }: Pick<JoinOptions, 'world' | 'token'>,
  bytes: Uint8Array,
): Promise<string> {
  const response = await fetch(`${origin}/worlds/${encodeURIComponent(world)}/files`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/octet-stream' },
    body: bytes as Uint8Array<ArrayBuffer>,
  }).catch(() => Promise.reject(new InputError('the server cannot be reached')));
  const answer = (await response.json().catch(() => ({}))) as { hash?: string; error?: string };
  if (!answer.hash) throw new InputError(answer.error ?? `the server answered ${response.status}`);
  return answer.hash;
}
