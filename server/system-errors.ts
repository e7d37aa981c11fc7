// Plain words for the operating system's errors.
import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../shared/errors.ts';

const PLAINER: Record<string, string | undefined> = {
  EADDRINUSE: 'the port is already in use',
  EADDRNOTAVAIL: 'that address is not one of this machine’s',
  ENOTFOUND: 'there is no such host',
  EEXIST: 'a file is in the way',
  ENOTDIR: 'a file is in the way',
  EISDIR: 'it is a folder',
};

/** The cause alone, such as "permission denied", without the call and path that Node adds. */
export function causeOf(error: unknown): string {
  const { code = '', errno = 0 } = Object(error) as NodeJS.ErrnoException;
  return PLAINER[code] ?? getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}
