import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { build, preview } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import { launchChromium } from '../support/chromium.ts';
import { createFolder } from '../support/command.ts';
import { importBytes, io } from '../support/importing.ts';
import { createHumanoidRig, toGlb } from '../support/rigs.ts';
import type { importInWorker } from './import.entry.ts';

it('a worker imports compressed files as Node does, and fetches Draco only when it must', async () => {
  const outDir = createFolder();
  const rolldownOptions = {
    input: 'tests/browser/import.entry.ts',
    output: { entryFileNames: 'entry.js' },
  };
  const config = {
    configFile: false,
    logLevel: 'error',
    worker: { format: 'es' },
    build: { outDir, rolldownOptions },
  } as const;
  await build(config);
  writeFileSync(
    join(outDir, 'index.html'),
    '<link rel="icon" href="data:,"><script type="module" src="entry.js"></script>',
  );
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const browser = await launchChromium({ webGpu: false });
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const [logged, fetched]: string[][] = [[], []];
  page.on('console', (message) => logged.push(message.text()));
  page.on('pageerror', ({ message }) => logged.push(message));
  page.on('request', (request) => fetched.push(request.url()));
  await page.goto(server.resolvedUrls?.local[0] ?? '');

  for (const extension of [EXTMeshoptCompression, KHRDracoMeshCompression]) {
    const rig = createHumanoidRig();
    rig.document
      .createExtension<EXTMeshoptCompression | KHRDracoMeshCompression>(extension)
      .setRequired(true);
    const glb = await toGlb(rig, io);
    const answer = await page.evaluate(
      (bytes) =>
        (window as unknown as { importInWorker: typeof importInWorker }).importInWorker(bytes),
      [...glb],
    );
    if (typeof answer === 'string') throw new Error(answer);
    expect(decodeCharacter(Uint8Array.from(answer)).mesh).toEqual(
      (await importBytes(glb)).model.mesh,
    );
    expect(fetched.some((url) => url.includes('draco'))).toBe(
      extension === KHRDracoMeshCompression,
    );
  }
  expect(logged).toEqual([]);
});
