// A figure, as the animation panel poses it.
import { createProxy } from '../../../shared/animation/proxy.ts';
import type { FigureDocument } from '../../../shared/figures/figure.ts';
import { armatureOf, boxMatrixOf, netOf } from '../../../shared/figures/modelling/layout.ts';
import { animationWorker } from '../../workers/start-animation-worker.ts';
import { FigureModel } from '../figures/figure-model.ts';
import { listNetLines } from '../outlines.ts';
import type { Performer } from './performer.ts';

export async function castFigure(id: string, figure: FigureDocument): Promise<Performer> {
  const shown = new FigureModel(await animationWorker().buildFigure(figure, true));
  const { model } = shown.body;
  const { skeleton } = model;
  const joints = skeleton.map(({ name }) => figure.joints[name]);
  const boxes = joints.map(boxMatrixOf);
  const { root } = shown;
  const hasMotion = model.clips.length > 0;
  return {
    subject: `objects/${id}`,
    armature: armatureOf(figure, root),
    proxy: createProxy(model),
    boxes,
    nets: joints.map(({ shape }, joint) => listNetLines(netOf(figure, shape), boxes[joint])),
    isStrict: true,
    repertoire: hasMotion
      ? [{ name: 'its motion', make: () => ({ ...figure.motion, loops: true }) }]
      : [],
    habit: hasMotion ? figure.motion : undefined,
    forExport: () => ({ figure }),
    show: (pose, origin) => ({ figures: [shown.show(pose, root, origin)], creatures: [] }),
  };
}
