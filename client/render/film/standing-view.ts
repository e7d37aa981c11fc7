// Tells whether the part of a scene that does not move looks as it did in the last frame.
import type { Scene } from '../../../shared/view/scene.ts';
import { describeLight } from '../../../shared/film/frame-renderer.ts';

export class StandingView {
  /** Copies, since a scene is changed in place. */
  private numbers: string | undefined;
  private groups: Scene['standingObjects'] = [];

  forget(): void {
    this.numbers = undefined;
  }

  /** Returns whether it is the same as at the last call. */
  repeats(scene: Scene): boolean {
    const { camera, morphs, standingObjects, windSeconds, wades } = scene;
    const { position, yaw, pitch, fieldOfView } = camera;
    const numbers = JSON.stringify([
      position,
      yaw,
      pitch,
      fieldOfView,
      morphs,
      windSeconds,
      wades,
      describeLight(scene),
    ]);
    const isSame =
      numbers === this.numbers &&
      standingObjects.length === this.groups.length &&
      standingObjects.every((group, index) => group === this.groups[index]);
    this.numbers = numbers;
    this.groups = [...standingObjects];
    return isSame;
  }
}
