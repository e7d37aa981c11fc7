// A player is whoever holds a secret token. The server keeps only its hash.
import { createHash } from 'node:crypto';

export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
