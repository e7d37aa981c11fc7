// Gets the browser's GPU, or says in plain words why there is none.
import { requestDevice } from '../render/gpu.ts';
import { InputError } from '../../shared/errors.ts';

/** A device that is lost this often in one visit will not get better. */
const MAX_RECOVERIES = 4;
/** Browsers need a moment to restart their GPU process. */
const RECOVERY_TRIES = 5;
const RECOVERY_PAUSE_MS = 1000;

export interface Gpu {
  adapter: GPUAdapter;
  device: GPUDevice;
}

export async function openGpu(): Promise<Gpu> {
  if (!isSecureContext) {
    throw new InputError(
      'Browsers allow WebGPU, which draws this game, only on secure pages. Ask the host to start the server with --https, and open the https:// address that it prints.',
    );
  }
  const { gpu } = navigator as Partial<Navigator>;
  if (!gpu) {
    throw new InputError(
      'This browser does not have WebGPU, which draws this game. Try an up-to-date Chrome, Edge, Safari or Firefox.',
    );
  }
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) {
    throw new InputError(
      'This browser has WebGPU but found no graphics card to use. Check that hardware acceleration is on in its settings, and that the graphics driver is up to date.',
    );
  }
  return { adapter, device: await requestDevice(adapter) };
}

export function isSoftwareGpu({ adapter }: Gpu): boolean {
  return adapter.info.isFallbackAdapter || adapter.info.architecture === 'swiftshader';
}

async function reopenGpu(triesLeft: number): Promise<Gpu> {
  try {
    return await openGpu();
  } catch (error) {
    if (triesLeft <= 1) throw error;
    await new Promise((resolve) => setTimeout(resolve, RECOVERY_PAUSE_MS));
    return reopenGpu(triesLeft - 1);
  }
}

export interface Showing {
  show(gpu: Gpu): Promise<void>;
  /** The device has gone. Returns whether another is wanted. */
  hide(): boolean;
}

/** Shows on one device after another, as each is lost. */
export async function keepShowing(firstGpu: Gpu, showing: Showing): Promise<void> {
  for (let gpu = firstGpu, losses = 1; ; gpu = await reopenGpu(RECOVERY_TRIES), losses++) {
    await showing.show(gpu);
    const { message } = await gpu.device.lost;
    if (!showing.hide()) return;
    if (losses > MAX_RECOVERIES)
      throw new InputError(`The graphics device keeps being lost (${message}).`);
  }
}

export function describeGpu({ adapter: { info } }: Gpu): string {
  return [info.vendor, info.architecture, info.device, info.description].filter(Boolean).join(' ');
}
