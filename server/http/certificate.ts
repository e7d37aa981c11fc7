// A self-signed certificate for play on a local network, where WebGPU needs HTTPS. It is kept in the
// data folder, so that each browser has to accept it only once.
import { X509Certificate } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { folderError } from '../storage/data-folder.ts';

const DAY_MS = 86_400_000;
/** Safari refuses certificates that last much longer. */
const LIFE_DAYS = 800;
const RENEW_DAYS_BEFORE = 14;
const AltName = { host: 2, address: 7 } as const;

function isGoodFor(pem: string, hosts: readonly string[]): boolean {
  try {
    const certificate = new X509Certificate(pem);
    const covers = (host: string): boolean =>
      (isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host)) !== undefined;
    return (
      Date.parse(certificate.validTo) > Date.now() + RENEW_DAYS_BEFORE * DAY_MS &&
      hosts.every(covers)
    );
  } catch {
    return false;
  }
}

/** Returns the certificate and its private key, as one PEM text. */
export async function loadCertificate(
  folder: string,
  sharedHosts: readonly string[],
): Promise<string> {
  const path = join(folder, 'certificate.pem');
  const hosts = ['localhost', '127.0.0.1', ...sharedHosts];
  const saved = await readFile(path, 'utf8').catch(() => '');
  if (isGoodFor(saved, hosts)) return saved;

  const altNames = [...hosts, hostname()].map((host) =>
    isIP(host) ? { type: AltName.address, ip: host } : { type: AltName.host, value: host },
  );
  const made = await generate([{ name: 'commonName', value: 'Overhang' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + LIFE_DAYS * DAY_MS),
    extensions: [
      { name: 'subjectAltName', altNames },
      { name: 'extKeyUsage', serverAuth: true },
    ],
  });
  const pem = `${made.cert}\n${made.private}\n`;
  await writeFile(path, pem, { mode: 0o600 }).catch((error: unknown) =>
    Promise.reject(folderError(folder, error)),
  );
  return pem;
}
