// A rate limit that allows bursts: a token bucket.

export interface Rate {
  perSecond: number;
  burst: number;
}

export class Allowance {
  private left: number;
  private refilledAtMs: number | undefined;

  constructor(private readonly rate: Rate) {
    this.left = rate.burst;
  }

  /** Spends `cost` if that much is left, and says whether it was. */
  spend(cost: number, nowMs: number): boolean {
    const earned = ((nowMs - (this.refilledAtMs ?? nowMs)) / 1000) * this.rate.perSecond;
    this.left = Math.min(this.rate.burst, this.left + earned);
    this.refilledAtMs = nowMs;
    if (this.left < cost) return false;
    this.left -= cost;
    return true;
  }
}
