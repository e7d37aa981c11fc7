// The handles on the chosen segment: its joint and the faces of its box, or the points of its control net.
import { mat4, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { ownerOf } from '../../../shared/animation/proxy.ts';
import { roundPlace } from '../../../shared/creatures/species.ts';
import { RING_POINTS, type FigureDocument } from '../../../shared/figures/figure.ts';
import {
  copyShape,
  movePoint,
  resizeBox,
  setJoint,
} from '../../../shared/figures/modelling/change-figure.ts';
import { boxMatrixOf, netOf, pivotOfJoint } from '../../../shared/figures/modelling/layout.ts';
import { controlPoint } from '../../../shared/figures/modelling/tessellate.ts';
import { pickTriangle } from '../../../shared/view/picking.ts';
import type { Drag } from '../../ui/drag.ts';
import { followInPlane } from '../follow-in-plane.ts';
import { AXIS_COLOURS, drawDots, findDot, type Dot } from '../dots.ts';
import { UNIT_BOX_EDGES, drawLines, listNetLines, transformLines } from '../outlines.ts';
import type { Modeller } from './modeller.ts';

/** A point is on the outline, and not round the back, until it faces this far away. */
const SIDE_ON = 0.45;

/** From the chosen joint's space, and from its unit box, to the stage. */
function matricesOf({ root, figure, jointId, joint }: Modeller): { frame: Mat4; box: Mat4 } {
  const frame = mat4.translate(root, pivotOfJoint(figure, jointId));
  return { frame, box: mat4.multiply(frame, boxMatrixOf(joint)) };
}

/** `change` is given the figure as it was at the press, and the drag in the space that `matrix` leads from. */
function createDot(
  { draft, bench }: Modeller,
  label: string,
  matrix: Mat4,
  at: number[],
  change: (start: FigureDocument, by: Vec3) => FigureDocument,
): Pick<Dot, 'point' | 'press'> {
  const point = vec3.transformMat4(at, matrix);
  return {
    point,
    press(press): Drag {
      const follow = followInPlane(bench.viewport, point, press);
      const inverse = mat4.inverse(matrix);
      return {
        move: (event) =>
          draft.change(label, (_, start) =>
            change(start, vec3.transformMat4Upper3x3(follow(event), inverse)),
          ),
        end: () => draft.commit(),
      };
    },
  };
}

function listBoxDots(modeller: Modeller): Dot[] {
  const { jointId: id } = modeller;
  const { frame, box } = matricesOf(modeller);
  const pivot = vec3.transformMat4(mat4.getTranslation(frame), mat4.inverse(box));
  const faces = [0, 1, 2].map((axis): Dot => {
    // The box grows from its joint, so it is held by the face that is farther from that.
    const side = Number(pivot[axis] <= 0.5 + 1e-3);
    const resize = (start: FigureDocument, by: Vec3): FigureDocument => {
      const { size } = start.joints[id];
      return resizeBox(
        start,
        id,
        size.with(axis, size[axis] * (1 + by[axis] / (side - pivot[axis]))),
      );
    };
    return {
      ...createDot(modeller, 'resize a box', box, [0.5, 0.5, 0.5].with(axis, side), resize),
      pixels: 10,
      colour: AXIS_COLOURS[axis],
    };
  });
  const move = (start: FigureDocument, by: Vec3): FigureDocument =>
    setJoint(start, id, { at: roundPlace(vec3.add(start.joints[id].at, by)) });
  return [
    ...faces,
    {
      ...createDot(modeller, 'move a joint', frame, [0, 0, 0], move),
      pixels: 13,
      colour: '#ffc95c',
    },
  ];
}

/** A primitive becomes a shape of the figure's own as soon as it is pulled. */
function listNetDots(modeller: Modeller): Dot[] {
  const { figure, joint, jointId: id, isMirrored } = modeller;
  const net = netOf(figure, joint.shape) ?? [];
  const { box } = matricesOf(modeller);
  const dots = net.flatMap((_, ring) =>
    Array.from({ length: RING_POINTS }, (_, point): Dot => {
      const pull = (start: FigureDocument, by: Vec3): FigureDocument => {
        const own = Object.hasOwn(start.shapes, start.joints[id].shape)
          ? start
          : copyShape(start, id);
        const { shape } = own.joints[id];
        return {
          ...own,
          shapes: {
            ...own.shapes,
            [shape]: movePoint(own.shapes[shape], ring, point, by, isMirrored),
          },
        };
      };
      const isCorner = ring % 3 === 0 && point % 3 === 0;
      const dot = createDot(modeller, 'shape a segment', box, controlPoint(net, ring, point), pull);
      return { ...dot, pixels: isCorner ? 8 : 4, colour: isCorner ? '#ffc95c' : '#eef2fb' };
    }),
  );
  // Those round the back would only be in the way.
  const depthOf = (point: Vec3): number => modeller.bench.viewport.project(point).depth;
  return dots.filter(({ point }, index) => {
    const opposite = index + (index % RING_POINTS < RING_POINTS / 2 ? 1 : -1) * (RING_POINTS / 2);
    return (
      depthOf(point) - depthOf(dots[opposite].point) <=
      SIDE_ON * vec3.distance(point, dots[opposite].point)
    );
  });
}

function listDots(modeller: Modeller): Dot[] {
  return modeller.tool === 'net' ? listNetDots(modeller) : listBoxDots(modeller);
}

export function drawHandles(modeller: Modeller): void {
  const { viewport } = modeller.bench;
  const { box } = matricesOf(modeller);
  drawLines(viewport, transformLines(UNIT_BOX_EDGES, box), '#eef2fb');
  if (modeller.tool === 'net')
    drawLines(
      viewport,
      listNetLines(netOf(modeller.figure, modeller.joint.shape), box),
      '#6fb9ffc0',
    );
  drawDots(viewport, listDots(modeller));
}

/** A press on a segment chooses it, and leaves the drag to the camera. */
export function grabHandle(modeller: Modeller, event: PointerEvent): Drag | undefined {
  const { viewport } = modeller.bench;
  const dot = findDot(viewport, listDots(modeller), event);
  if (dot || !modeller.model) return dot?.press(event);
  const { mesh, levels, skeleton } = modeller.model.body.model;
  const { from, direction } = viewport.rayAt(event);
  const inverse = mat4.inverse(modeller.root);
  const ray = {
    from: vec3.transformMat4(from, inverse),
    direction: vec3.transformMat4Upper3x3(direction, inverse),
  };
  const hit = pickTriangle(ray, mesh.positions, levels[0].indices);
  if (hit) modeller.jointId = skeleton[ownerOf(mesh, hit.corners[0].vertex)].name;
  return undefined;
}
