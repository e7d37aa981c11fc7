declare module 'isosurface' {
  type Field = (x: number, y: number, z: number) => number;
  type Mesher = (
    size: number[],
    field: Field,
    bounds?: number[][],
  ) => { positions: number[][]; cells: number[][] };
  const isosurface: { surfaceNets: Mesher; marchingCubes: Mesher };
  export default isosurface;
}
