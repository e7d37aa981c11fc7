// Gets the browser's GPU, or says in plain words why there is none.
import { InputError } from '../../shared/errors.ts';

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
  return { adapter, device: await adapter.requestDevice({ label: 'overhang' }) };
}

export function isSoftwareGpu({ adapter }: Gpu): boolean {
  return adapter.info.isFallbackAdapter || adapter.info.architecture === 'swiftshader';
}
