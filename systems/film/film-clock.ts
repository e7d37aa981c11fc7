// The hour and the wind in a film. Both change all that stands, which a still camera keeps from frame to
// frame. So they run while the camera moves, and while it is still the wind drops and the light steps.
import { hourAt, type Day } from '../../shared/light/day.ts';
import type { Scene } from '../../shared/view/scene.ts';

export const LIGHT_STEP_SECONDS = 10;

export class FilmClock {
  private camera = '';
  private litAtSeconds = 0;
  private lastSeconds: number | undefined;

  /** Call for every frame, drawn or not, with the world's time. */
  advance(scene: Scene, seconds: number, day: Day | undefined): void {
    const camera = JSON.stringify(scene.camera);
    const hasMoved = camera !== this.camera;
    if (hasMoved) scene.windSeconds += seconds - (this.lastSeconds ?? seconds);
    if (hasMoved || seconds - this.litAtSeconds >= LIGHT_STEP_SECONDS) this.litAtSeconds = seconds;
    scene.hour = hourAt(this.litAtSeconds, day);
    this.camera = camera;
    this.lastSeconds = seconds;
  }
}
