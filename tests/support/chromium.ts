// Finds a Chromium, installing one if need be, and starts it with WebGPU.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { hasHardwareGpu } from '../../cli/gpu.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const UNPACKED = resolve('node_modules/.overhang/chromium');
/** With any of these missing, the device is lost on the first frame that is drawn to a canvas. */
const SOFTWARE_GPU_FLAGS = [
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
];

/** The package's own loader unpacks its libraries only on Amazon Linux. */
function unpackBundled() {
  const executable = join(UNPACKED, 'chromium');
  if (existsSync(executable)) return executable;
  const read = (name: string) =>
    brotliDecompressSync(readFileSync(`node_modules/@sparticuz/chromium/bin/${name}.br`));
  mkdirSync(join(UNPACKED, 'fonts'), { recursive: true });
  for (const name of ['swiftshader', 'al2023'])
    execFileSync('tar', ['x', '-C', UNPACKED], { input: read(`${name}.tar`) });
  execFileSync('tar', ['x', '-C', join(UNPACKED, 'fonts')], { input: read('fonts.tar') });
  writeFileSync(
    join(UNPACKED, 'fonts.conf'),
    `<fontconfig><dir>${UNPACKED}/fonts</dir><cachedir>${UNPACKED}/cache</cachedir></fontconfig>`,
  );
  writeFileSync(executable, read('chromium'), { mode: 0o755 });
  return executable;
}

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed =
    process.env.CHROMIUM_PATH ??
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (installed) return installed;
  if (process.platform === 'linux' && process.arch === 'x64') return unpackBundled();
  if (!existsSync(chromium.executablePath())) {
    execFileSync(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium'], {
      stdio: 'inherit',
    });
  }
  return chromium.executablePath();
}

export function launchChromium({ webGpu = true, flags = [] as string[] } = {}) {
  const executablePath = findChromium();
  const gpuFlags = ['--enable-unsafe-webgpu', ...(hasHardwareGpu() ? [] : SOFTWARE_GPU_FLAGS)];
  const bundled = { LD_LIBRARY_PATH: join(UNPACKED, 'lib'), FONTCONFIG_PATH: UNPACKED };
  return chromium.launch({
    executablePath,
    args: [...(webGpu ? gpuFlags : ['--disable-gpu']), ...flags],
    env: { ...process.env, ...(dirname(executablePath) === UNPACKED && bundled) },
  });
}
