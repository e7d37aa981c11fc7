import { validateBytes } from 'gltf-validator';
import { expect } from 'vitest';

/** The Khronos validator has no error or warning for it. */
export async function expectValidGltf(glb: Uint8Array) {
  const { issues } = await validateBytes(glb);
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
}
