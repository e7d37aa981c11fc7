declare module 'isosurface' {
  type Field = (x: number, y: number, z: number) => number;
  const isosurface: {
    surfaceNets(
      size: number[],
      field: Field,
      bounds?: number[][],
    ): { positions: number[][]; cells: number[][] };
  };
  export default isosurface;
}
