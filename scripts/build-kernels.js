// Compiles the AssemblyScript terrain kernels and embeds them in a TypeScript module, so that
// pages, workers and Node all load the same bytes, synchronously, with no file or network access.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const ENTRY = 'shared/terrain/kernels/index.ts';
const OUTPUT = 'shared/terrain/field/kernels.generated.ts';
const FLAGS = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];

// The warning is about passing SIMD values to JavaScript, which no kernel does.
const QUIET = ['--disableWarning', '112'];

let binary;
const { error, stderr } = await asc.main([ENTRY, '--outFile', 'kernels.wasm', ...FLAGS, ...QUIET], {
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
writeFileSync(
  OUTPUT,
  `// Built from ${ENTRY} by scripts/build-kernels.js.\n` +
    `export const KERNELS_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
