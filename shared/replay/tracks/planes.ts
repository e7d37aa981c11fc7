// Records of one size deflate far better with their first bytes together, then their second, and so on.
import { EDIT_BYTES, packEdits, unpackEdits } from '../../terrain/edits/pack-edits.ts';
import type { Edit } from '../../terrain/edits/edit.ts';
import { InputError } from '../../errors.ts';

function transpose(bytes: Uint8Array, width: number): Uint8Array<ArrayBuffer> {
  const turned = new Uint8Array(bytes.length);
  const height = bytes.length / width;
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++)
      turned[column * height + row] = bytes[row * width + column];
  return turned;
}

export function toPlanes(records: ArrayBufferView, recordBytes: number): Uint8Array {
  const { buffer, byteOffset, byteLength } = records;
  return transpose(new Uint8Array(buffer, byteOffset, byteLength), recordBytes);
}

export function fromPlanes(planes: Uint8Array, recordBytes: number): Uint8Array<ArrayBuffer> {
  if (planes.length % recordBytes !== 0) throw new InputError('it ends partway through a record');
  return planes.length > 0 ? transpose(planes, planes.length / recordBytes) : new Uint8Array();
}

export function editsToPlanes(edits: readonly Edit[]): Uint8Array {
  return toPlanes(packEdits(edits), EDIT_BYTES);
}

export function editsFromPlanes(planes: Uint8Array): Edit[] {
  return unpackEdits(fromPlanes(planes, EDIT_BYTES));
}
