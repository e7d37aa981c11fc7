// Has coats made, one at a time, and keeps each while it is worn. Unpainted creatures of a species share one.
import type { Coat } from '../../creatures/coat/coat.ts';
import type { Dab, Species } from '../../creatures/species.ts';

const KEEP_SECONDS = 2;

export interface CoatMaker {
  coat(species: Species, paint: readonly Dab[]): Promise<Coat>;
}

interface Wearer {
  coat?: Coat;
}

interface Kept {
  readonly species: Species;
  readonly paint: readonly Dab[];
  coat?: Coat;
  /** In this frame. */
  wearers: Wearer[];
  wantedAt: number;
}

export class Coats {
  private kept: Kept[] = [];
  private isBusy = false;

  constructor(
    private readonly maker: CoatMaker,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Call in every frame. The wearer keeps its old coat until a newer is ready. Returns whether it has the right one. */
  dress(wearer: Wearer, species: Species, paint: readonly Dab[]): boolean {
    const hasPaint = (kept: Kept): boolean =>
      kept.paint === paint || kept.paint.length + paint.length === 0;
    let kept = this.kept.find((other) => other.species === species && hasPaint(other));
    if (!kept) this.kept.push((kept = { species, paint, wearers: [], wantedAt: 0 }));
    kept.wearers.push(wearer);
    wearer.coat = kept.coat ?? wearer.coat;
    return kept.coat !== undefined;
  }

  /** Call at the end of each frame. A brush makes coats faster than they can be shown, so only the latest are made. */
  update(seconds: number): void {
    const next = this.kept.find(({ coat, wearers }) => wearers.length > 0 && !coat);
    if (next && !this.isBusy) this.make(next).catch(this.onFailure);
    for (const kept of this.kept) {
      if (kept.wearers.length > 0) kept.wantedAt = seconds;
      kept.wearers = [];
    }
    this.kept = this.kept.filter(({ wantedAt }) => seconds - wantedAt < KEEP_SECONDS);
  }

  private async make(kept: Kept): Promise<void> {
    const { wearers } = kept;
    this.isBusy = true;
    kept.coat = await this.maker.coat(kept.species, kept.paint);
    this.isBusy = false;
    for (const wearer of wearers) wearer.coat = kept.coat;
  }
}
