// A WebGPU device in Node, through Dawn: on the machine's GPU, or else on Chromium's software one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { requestDevice } from '../client/render/gpu.ts';
import { InputError } from '../shared/errors.ts';

const SOFTWARE_DRIVER = 'vk_swiftshader_icd.json';
const CHROMIUM_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
];
const GPU_DEVICE_FILES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];

/** The process dies if Dawn's instance is collected while a device is in use. */
let instance: GPU | undefined;

export function hasHardwareGpu(): boolean {
  return process.platform !== 'linux' || GPU_DEVICE_FILES.some(existsSync);
}

/**
 * The variables that a new process needs in order to draw in software, if it needs any. Chromium's
 * folder also holds a Vulkan loader, and a process reads its library path only as it starts.
 */
export function softwareGpuVariables(
  moreFolders: readonly string[] = [],
): Record<string, string> | undefined {
  if (hasHardwareGpu() || process.env.VK_ICD_FILENAMES) return undefined;
  const folder = [...moreFolders, ...CHROMIUM_FOLDERS].find((candidate) =>
    existsSync(join(candidate, SOFTWARE_DRIVER)),
  );
  if (!folder) return undefined;
  return {
    VK_ICD_FILENAMES: join(folder, SOFTWARE_DRIVER),
    LD_LIBRARY_PATH: [process.env.LD_LIBRARY_PATH, folder].filter(Boolean).join(delimiter),
    XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR ?? tmpdir(),
  };
}

/** Set for the second run, which is tied to the first by a channel that closes however the first ends. */
const RERUN_VARIABLE = 'OVERHANG_RERUN';

/** Runs this same command again if it needs those variables, and then resolves to its exit code. */
export async function rerunForSoftwareGpu(
  moreFolders?: readonly string[],
): Promise<number | undefined> {
  if (process.env[RERUN_VARIABLE])
    process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  const variables = softwareGpuVariables(moreFolders);
  if (!variables) return undefined;
  const child = spawn(process.execPath, process.argv.slice(1), {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, ...variables, [RERUN_VARIABLE]: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [code] = (await once(child, 'exit')) as [number | null];
  return code ?? 1;
}

export async function openGpu(): Promise<GPUDevice> {
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);
  instance ??= create([]);
  const adapter = await instance.requestAdapter();
  if (!adapter) {
    throw new InputError(
      'no GPU was found: install Chromium for its software driver, or set VK_ICD_FILENAMES to a Vulkan driver',
    );
  }
  return requestDevice(adapter);
}
