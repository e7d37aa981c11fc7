// The addresses at which people can reach this machine.
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';

export function isWildcard(host: string): boolean {
  return host === '0.0.0.0' || host === '::';
}

/** The hosts that others can use to reach a server that is bound to `host`. */
export function sharedHosts(host: string): string[] {
  if (!isWildcard(host))
    return host === 'localhost' || host === '::1' || host.startsWith('127.') ? [] : [host];
  const interfaces = Object.values(networkInterfaces()).flatMap((addresses) => addresses ?? []);
  const hosts = interfaces
    .filter(({ internal, family }) => !internal && family === 'IPv4')
    .map(({ address }) => address);
  // Home networks come first: the others are often a container's or a VPN's.
  return hosts.sort((a, b) => Number(b.startsWith('192.168.')) - Number(a.startsWith('192.168.')));
}

export function originOf(https: boolean, host: string, port: number): string {
  return `${https ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
