// The animation panel: a character, a creature or a figure is posed on its own skin, and keyed along a timeline.
import './animation.css';
import type { Mat4 } from 'wgpu-matrix';
import { placeArmature } from '../../../shared/animation/armature.ts';
import { listKeyTimes } from '../../../shared/animation/keying.ts';
import { poseProxy } from '../../../shared/animation/proxy.ts';
import { createPose } from '../../../shared/animation/skeleton.ts';
import { boundsOf } from '../../../shared/maths/points.ts';
import { createVector, type Vector } from '../../../shared/maths/vector.ts';
import type { CreatureCue } from '../../../shared/view/creatures/menagerie.ts';
import type { Figure } from '../../../shared/view/scene.ts';
import type { Drag } from '../../ui/drag.ts';
import { element } from '../../ui/element.ts';
import { Fields, fieldOf } from '../../ui/fields.ts';
import type { Panel, Workbench } from '../panel.ts';
import { dock, row, withTip } from '../parts.ts';
import { THREE_QUARTER_VIEW, createViewButtons } from '../stage-views.ts';
import { Animator } from './animator.ts';
import { createClipSections } from './clip-dock.ts';
import { importClip } from './clip-files.ts';
import { PoseActions, createJointSection } from './joint-dock.ts';
import type { Performer } from './performer.ts';
import { PoseHandles } from './pose-handles.ts';
import { PREVIEWS, drawGhosts, drawPreview, type Preview } from './previews.ts';
import { createPublishSection } from './publish-dock.ts';
import { Timeline } from './timeline.ts';

/** A ghost is at least this far from the present, however dense the keys are. */
const LEAST_GHOST_SECONDS = 0.12;
const [EARLIER_COLOUR, LATER_COLOUR] = ['#ff6b6b66', '#5cf0b066'];

export class AnimationPanel implements Panel {
  readonly title = 'Animation';
  readonly farthest = 30;
  readonly left: HTMLElement;
  readonly right: HTMLElement;
  readonly floating: HTMLElement;
  readonly keys = {
    Space: () => this.animator.togglePlaying(),
    Comma: () => this.timeline.stepFrames(-1),
    Period: () => this.timeline.stepFrames(1),
    BracketLeft: () => this.timeline.stepKeys(-1),
    BracketRight: () => this.timeline.stepKeys(1),
    KeyK: () => this.timeline.addKey(),
    Delete: () => this.timeline.deleteKey(),
    Backspace: () => this.timeline.deleteKey(),
    KeyC: () => this.actions.copy(),
    KeyV: () => this.actions.paste(),
    KeyM: () => this.actions.mirror(),
    KeyF: () => this.frame(),
  };
  creatures: readonly CreatureCue[] = [];
  private readonly fields = new Fields();
  private readonly animator: Animator;
  private readonly actions: PoseActions;
  private readonly timeline: Timeline;
  private readonly settings = { preview: 'skin' as Preview, hasGhosts: true };
  private handles: PoseHandles | undefined;

  constructor(private readonly bench: Workbench) {
    const { fields, settings } = this;
    const animator = (this.animator = new Animator(bench));
    this.actions = new PoseActions(animator);
    this.timeline = new Timeline(animator, fields);
    this.left = dock(...createClipSections(animator, fields));
    this.right = dock(
      createJointSection(animator, fields),
      this.actions.createSection(fields),
      createPublishSection(animator, fields),
    );
    this.right.className = 'animation';
    const toolbar = element(
      'div',
      { className: 'toolbar' },
      row(
        fields.choice('Show as', PREVIEWS, fieldOf(settings, 'preview')),
        withTip(
          fields.toggle('Onion skin', fieldOf(settings, 'hasGhosts')),
          'The key before in red, and the one after in green',
        ),
      ),
      createViewButtons(bench.viewport, () => this.frame()),
    );
    this.floating = element('div', { className: 'floating' }, toolbar, this.timeline.view);
    fields.watch(
      () => [animator.performer && animator.cast.chosen],
      () => {
        animator.seek(0);
        this.frame();
      },
    );
  }

  enter(subject?: string): void {
    this.animator.cast.chosen = subject ?? this.animator.cast.chosen;
    this.frame();
    Object.assign(this.bench.viewport.camera, THREE_QUARTER_VIEW);
  }

  update(seconds: number, origin: Vector): Figure[] {
    const { animator } = this;
    animator.update(seconds);
    const { performer } = animator;
    if (performer !== this.handles?.performer)
      this.handles = performer && new PoseHandles(animator, performer);
    const shown =
      this.settings.preview === 'skin'
        ? performer?.show(animator.poseAt(performer), origin)
        : undefined;
    this.creatures = shown?.creatures ?? [];
    this.fields.refresh();
    return shown?.figures ?? [];
  }

  draw(): void {
    const { animator, settings, bench } = this;
    const { performer, isPlaying } = animator;
    if (!performer) return;
    const placed = placeArmature(performer.armature, animator.poseAt(performer));
    const ghosts =
      settings.hasGhosts && settings.preview === 'skin' && !isPlaying
        ? this.listGhosts(performer)
        : [];
    if (ghosts.length > 0) drawGhosts(bench.viewport, performer, placed, ghosts);
    drawPreview(bench.viewport, performer, placed, settings.preview, animator.joint);
    if (!isPlaying) this.handles?.draw(placed);
  }

  grab(event: PointerEvent): Drag | undefined {
    return this.animator.isPlaying ? undefined : this.handles?.grab(event);
  }

  importFile(file: File): Promise<boolean> {
    return importClip(
      this.animator,
      file,
      () => this.right.hidden && this.bench.showPanel(this.title),
    );
  }

  private listGhosts(performer: Performer): [Mat4[], string][] {
    const { animator } = this;
    const times = listKeyTimes(animator.motion);
    const earlier = times.findLast((time) => time < animator.time - LEAST_GHOST_SECONDS);
    const later = times.find((time) => time > animator.time + LEAST_GHOST_SECONDS);
    const ghostAt = (time: number | undefined, colour: string): [Mat4[], string][] =>
      time === undefined
        ? []
        : [[placeArmature(performer.armature, animator.poseAt(performer, time)), colour]];
    return [...ghostAt(earlier, EARLIER_COLOUR), ...ghostAt(later, LATER_COLOUR)];
  }

  /** With room for raised arms, and for the timeline below. */
  private frame(): void {
    const { performer } = this.animator;
    if (!performer) return;
    const { armature, proxy } = performer;
    const { high, size } = boundsOf(
      poseProxy(proxy, placeArmature(armature, createPose(armature.skeleton))),
    );
    const metres = Math.max(high[1], 0.8 * size[0], 0.8 * size[2]);
    this.bench.viewport.frame(createVector(0, high[1] / 2 - 0.07 * metres, 0), 2.95 * metres);
  }
}
