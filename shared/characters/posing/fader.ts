// Cross-fades between numbered clips. One that is fading out holds the phase that it last had.

interface Fading {
  weight: number;
  phase: number;
}

export class Fader {
  /** The weights sum to 1. */
  readonly clips = new Map<number, Fading>();

  constructor(private readonly fadeSeconds: number) {}

  update(current: number, phase: number, seconds: number): void {
    const { clips } = this;
    const before = clips.get(current)?.weight ?? Number(clips.size === 0);
    const weight = Math.min(1, before + seconds / this.fadeSeconds);
    for (const [clip, other] of clips) {
      if (weight === 1) clips.delete(clip);
      else other.weight *= (1 - weight) / (1 - before);
    }
    clips.set(current, { weight, phase });
  }

  weightOf(clip: number): number {
    return this.clips.get(clip)?.weight ?? 0;
  }
}
