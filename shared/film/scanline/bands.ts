// Divides a picture's lines among workers, in bands of about equal work. After Murat Aktıhanoğlu,
// "MARS: A Tool-Based Modeling, Animation and Parallel Rendering System".

/** The lines from `top` up to, but not including, `bottom`. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
}

/** Each cut goes where the running weight is nearest to an even share. A band may be empty. */
export function balanceBands(weights: readonly number[], count: number): Band[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const bands: Band[] = [];
  let [line, above] = [0, 0];
  for (let cut = 1; cut <= count; cut++) {
    const top = line;
    const target = cut < count ? (cut * total) / count : Infinity;
    while (line < weights.length && above + weights[line] / 2 <= target) above += weights[line++];
    bands.push({ top, bottom: line });
  }
  return bands;
}
