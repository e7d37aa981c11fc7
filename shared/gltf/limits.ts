// The most that a glTF file may have, whatever it is imported as.

export const MAX_SOURCE_BYTES = 64 << 20;
export const MAX_UNPACKED_BYTES = 128 << 20;
