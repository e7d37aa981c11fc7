// Integer hashes: the simulation's only source of randomness.

/** Stirs `value` into `hash`. Both are taken as 32-bit integers. */
export function mixHash(hash: number, value: number): number {
  let mixed = Math.imul(hash ^ (hash >>> 16), 0x21f0aaad) + (value | 0);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
  return ((mixed ^ (mixed >>> 15)) + 0x9e3779b9) | 0;
}

export function hashCell(x: number, y: number, z: number): number {
  return mixHash(mixHash(mixHash(1, x), y), z);
}

/** Text that looks the same hashes the same, however its accents were typed. */
export function hashText(text: string, seed = 0): number {
  const composed = text.normalize('NFC');
  let hash = mixHash(seed, composed.length);
  for (let i = 0; i < composed.length; i++) hash = mixHash(hash, composed.charCodeAt(i));
  return hash;
}

export function hashBytes(bytes: Uint8Array, seed = 0): number {
  let hash = mixHash(seed, bytes.length);
  for (const byte of bytes) hash = mixHash(hash, byte);
  return hash;
}

/** The `draw`th number in [0, 1) that belongs to a hash. */
export function randomFrom(hash: number, draw: number): number {
  return (mixHash(mixHash(hash, draw), 0) >>> 0) / 0x1_0000_0000;
}
