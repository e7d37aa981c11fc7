declare module 'isosurface' {
  type Field = (x: number, y: number, z: number) => number;
  const isosurface: { surfaceNets(size: number[], field: Field): { cells: number[][] } };
  export default isosurface;
}
