// A small captured humanoid, written as BVH text in any channel order.
import { Euler, Quaternion, MathUtils, type EulerOrder } from 'three';

type Node = [name: string, offset: number[], children?: Node[]];

/** In an A-pose, in centimetres. */
function createSkeleton(): Node {
  const side = (name: string, x: number): Node[] => [
    [
      `${name}UpLeg`,
      [9 * x, -5, 0],
      [[`${name}Leg`, [0, -42, 0], [[`${name}Foot`, [0, -42, 0], [['', [0, -6, 14]]]]]]],
    ],
    [
      `${name}Arm`,
      [18 * x, 20, 0],
      [
        [
          `${name}ForeArm`,
          [20 * x, -20, 0],
          [[`${name}Hand`, [18 * x, -18, 0], [['', [6 * x, -6, 0]]]]],
        ],
      ],
    ],
  ];
  const [left, right] = [side('Left', 1), side('Right', -1)];
  const head: Node = ['Neck', [0, 25, 0], [['Head', [0, 9, 0], [['', [0, 18, 0]]]]]];
  return [
    'Hips',
    [0, 0, 0],
    [left[0], right[0], ['Spine', [0, 10, 0], [['Chest', [0, 14, 0], [head, left[1], right[1]]]]]],
  ];
}

export interface Frame {
  place?: number[];
  /** By joint, in degrees about x, then y, then z, as three.js takes them. */
  turns?: Record<string, number[]>;
}

export function toBvh(frames: Frame[], order: EulerOrder = 'ZXY', skeleton = createSkeleton()) {
  const axes = order.split('');
  const names: string[] = [];
  const write = ([name, offset, children = []]: Node, depth: number): string[] => {
    const head = name === '' ? 'End Site' : `${depth === 0 ? 'ROOT' : 'JOINT'} ${name}`;
    const turns = axes.map((axis) => `${axis}rotation`).join(' ');
    const channels =
      depth === 0 ? `CHANNELS 6 Xposition Yposition Zposition ${turns}` : `CHANNELS 3 ${turns}`;
    if (name !== '') names.push(name);
    const inside = [
      `OFFSET ${offset.join(' ')}`,
      ...(name === '' ? [] : [channels]),
      ...children.flatMap((child) => write(child, depth + 1)),
    ];
    return [head, '{', ...inside.map((line) => `  ${line}`), '}'];
  };
  const hierarchy = write(skeleton, 0);
  const rows = frames.map(({ place = [0, 95, 0], turns = {} }) => {
    const angles = names.flatMap((name) => {
      const [x, y, z] = (turns[name] ?? [0, 0, 0]).map(MathUtils.degToRad);
      const euler = new Euler().setFromQuaternion(
        new Quaternion().setFromEuler(new Euler(x, y, z)),
        order,
      );
      return axes.map((axis) => MathUtils.radToDeg(euler[axis.toLowerCase() as 'x']));
    });
    return [...place, ...angles].map((value) => value.toFixed(4)).join(' ');
  });
  return [
    'HIERARCHY',
    ...hierarchy,
    'MOTION',
    `Frames: ${frames.length}`,
    'Frame Time: .0333333',
    ...rows,
    '',
  ].join('\n');
}

/** It walks off at an angle, lifts a knee, bends an elbow and dips. */
export const CAPTURE: Frame[] = Array.from({ length: 61 }, (_, frame) => {
  const swing = Math.sin((frame / 60) * Math.PI);
  return {
    place: [300 + 2 * frame, 95, 2 * frame],
    turns: {
      Hips: [0, 45, 0],
      Chest: [15 * swing, 10 * swing, 0],
      LeftUpLeg: [-70 * swing, 0, 5 * swing],
      LeftLeg: [80 * swing, 0, 0],
      RightArm: [10 * swing, 30 * swing, -60 * swing],
      RightForeArm: [-40 * swing, 40 * swing, 0],
    },
  };
});
