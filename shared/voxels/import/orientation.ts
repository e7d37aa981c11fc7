// Stands a file upright, by the axis that is up in it.

/** For each of our x, y and z: the file's axis that runs along it, and whether it runs the same way. */
export type Orientation = readonly { axis: number; sign: number }[];

/** Our x, y and z in the file's terms. All are turns: none mirrors. */
const TURNS = {
  x: '-y x z',
  y: 'x y z',
  z: 'x z -y',
  '-x': 'y -x z',
  '-y': '-x -y z',
  '-z': 'x -z y',
};

export type UpAxis = keyof typeof TURNS;
export const UP_AXES = Object.keys(TURNS) as UpAxis[];

export function orientationOf(up: UpAxis): Orientation {
  return TURNS[up].split(' ').map((name) => ({
    axis: 'xyz'.indexOf(name.slice(-1)),
    sign: name.startsWith('-') ? -1 : 1,
  }));
}
