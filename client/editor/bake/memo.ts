// Spares work that is asked for in every frame.

/** Gives the last result again for as long as the inputs are the same ones. */
export function createMemo<Result>(): (inputs: readonly unknown[], make: () => Result) => Result {
  let last: { inputs: readonly unknown[]; result: Result } | undefined;
  return (inputs, make) => {
    if (!last?.inputs.every((input, i) => input === inputs[i])) last = { inputs, result: make() };
    return last.result;
  };
}
