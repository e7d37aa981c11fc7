// Installs and builds whatever is missing or stale. Plain JavaScript, since it runs before anything is installed.
//
//   node scripts/prepare.js [install | kernels | build]
//
// Each step includes the ones before it. Output goes to standard error, to keep standard output for results.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const VITE = 'node_modules/vite/bin/vite.js';

const STEPS = [
  {
    name: 'install',
    inputs: ['package-lock.json'],
    outputs: [VITE],
    stamp: 'node_modules/.overhang/install',
    run: () =>
      runNpm([
        'ci',
        '--include=dev',
        '--ignore-scripts',
        '--no-audit',
        '--no-fund',
        '--loglevel=error',
      ]),
  },
  {
    name: 'kernels',
    inputs: ['shared/terrain/kernels', 'scripts/build-kernels.js'],
    outputs: ['shared/terrain/field/kernels.generated.ts'],
    stamp: 'node_modules/.overhang/kernels',
    run: () => runNode(['scripts/build-kernels.js']),
  },
  {
    name: 'build',
    inputs: [
      'shared',
      'systems',
      'shaders',
      'client',
      'server',
      'cli',
      'assets',
      'scripts',
      'vite.config.ts',
      'package.json',
      'package-lock.json',
    ],
    outputs: ['dist/client/index.html', 'dist/cli/overhang.js'],
    stamp: 'dist/.built',
    run() {
      runNode([VITE, 'build', '--logLevel', 'warn']);
      runNode([VITE, 'build', '--ssr', '--logLevel', 'warn']);
      chmodSync('dist/cli/overhang.js', 0o755);
    },
  },
];

function run(command, parameters, options = {}) {
  const { status, error } = spawnSync(command, parameters, { stdio: ['ignore', 2, 2], ...options });
  if (status === 0) return;
  console.error(
    `Failed: ${[command, ...parameters].join(' ')}${error ? ` (${error.message})` : ''}`,
  );
  process.exit(1);
}

function runNode(parameters) {
  // Test runners set NODE_ENV, which would change what Vite builds.
  run(process.execPath, parameters, { env: { ...process.env, NODE_ENV: 'production' } });
}

function runNpm(parameters) {
  run('npm', parameters, { shell: process.platform === 'win32' });
}

function filesUnder(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesUnder(join(path, name)))
    : [path];
}

/** By contents, since checking out a branch changes every file's time. */
function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const step of STEPS) {
  const wanted = fingerprint(step.inputs);
  const isFresh =
    [step.stamp, ...step.outputs].every(existsSync) && readFileSync(step.stamp, 'utf8') === wanted;
  if (!isFresh) {
    console.error(`Preparing: ${step.name}`);
    step.run();
    mkdirSync(dirname(step.stamp), { recursive: true });
    writeFileSync(step.stamp, wanted);
  }
  if (step.name === process.argv[2]) break;
}
