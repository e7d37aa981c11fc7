// What a host needs to run the server, in one module that can be loaded on demand.
export { sharedHosts } from './http/addresses.ts';
export { loadCertificate } from './http/certificate.ts';
export { servePage } from './http/routes.ts';
export { startServer } from './server.ts';
export { lockFolder } from './storage/data-folder.ts';
