// The types of number that binary files hold, under all the names that PLY, NRRD and people give them.

export interface NumberType {
  name: string;
  bytes: number;
  read: (view: DataView, at: number, isLittleEndian: boolean) => number;
}

function define(name: string, aliases: string, read: NumberType['read']): [string, NumberType][] {
  const type = { name, bytes: Number(name.replace(/\D/g, '')) / 8, read };
  return [name, `${name}_t`, ...aliases.split(', ')].map((alias) => [alias, type]);
}

const TYPES = new Map([
  ...define('int8', 'char, signed char', (view, at) => view.getInt8(at)),
  ...define('uint8', 'uchar, unsigned char, byte', (view, at) => view.getUint8(at)),
  ...define('int16', 'short, short int, signed short, signed short int', (view, at, isLittle) =>
    view.getInt16(at, isLittle),
  ),
  ...define('uint16', 'ushort, unsigned short, unsigned short int', (view, at, isLittle) =>
    view.getUint16(at, isLittle),
  ),
  ...define('int32', 'int, signed int', (view, at, isLittle) => view.getInt32(at, isLittle)),
  ...define('uint32', 'uint, unsigned int', (view, at, isLittle) => view.getUint32(at, isLittle)),
  ...define(
    'int64',
    'longlong, long long, long long int, signed long long, signed long long int',
    (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  ),
  ...define(
    'uint64',
    'ulonglong, unsigned long long, unsigned long long int',
    (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  ),
  ...define('float32', 'float', (view, at, isLittle) => view.getFloat32(at, isLittle)),
  ...define('float64', 'double', (view, at, isLittle) => view.getFloat64(at, isLittle)),
]);

export function findNumberType(name: string): NumberType | undefined {
  return TYPES.get(name.toLowerCase().replace(/\s+/g, ' '));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
