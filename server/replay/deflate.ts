import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import type { Deflate } from '../../shared/replay/file/chunks.ts';

const deflate = promisify(deflateRaw);

/** On Node's thread pool, so that no tick waits for it. */
export const deflateAside: Deflate = (body) => deflate(body, { level: 9 });
