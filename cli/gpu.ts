// A WebGPU device in Node, through Dawn: on the machine's GPU, or else on Chromium's software one.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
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

/** Runs this same command again if it needs those variables, and then returns its exit code. */
export function rerunForSoftwareGpu(moreFolders?: readonly string[]): number | undefined {
  const variables = softwareGpuVariables(moreFolders);
  if (!variables) return undefined;
  const env = { ...process.env, ...variables };
  return spawnSync(process.execPath, process.argv.slice(1), { stdio: 'inherit', env }).status ?? 1;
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
  return adapter.requestDevice();
}
