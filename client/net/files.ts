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

type Identity = Pick<JoinOptions, 'world' | 'token'>;

/** Makes a request of a world as one of its players. A refusal is an InputError that gives the server's reason. */
export async function askWorld(
  origin: string,
  { world, token }: Identity,
  path: string,
  method = 'GET',
  body?: Uint8Array,
): Promise<Response> {
  const response = await fetch(`${origin}/worlds/${encodeURIComponent(world)}/${path}`, {
    method,
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/octet-stream' },
    body: body as Uint8Array<ArrayBuffer> | undefined,
  }).catch(() => Promise.reject(new InputError('the server cannot be reached')));
  if (response.ok) return response;
  const { error } = (await response.json().catch(() => ({}))) as { error?: string };
  throw new InputError(error ?? `the server answered ${response.status}`);
}

/** Resolves to the file's hash once it is stored. */
export async function uploadFile(
  origin: string,
  identity: Identity,
  bytes: Uint8Array,
): Promise<string> {
  const response = await askWorld(origin, identity, 'files', 'POST', bytes);
  return ((await response.json()) as { hash: string }).hash;
}
