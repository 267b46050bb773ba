/** Repeatable chance, for sample data and tests. Not for secrets. */
export interface Dice {
  chance(probability: number): boolean;
  /** A whole number, both ends included. */
  between(min: number, max: number): number;
  pick<const Choices extends readonly [unknown, ...unknown[]]>(choices: Choices): Choices[number];
  pick<Choice>(choices: readonly Choice[]): Choice | undefined;
}

/** `next` gives a number from 0 up to, but not including, 1. */
export function diceFrom(next: () => number): Dice {
  const between = (min: number, max: number): number => min + Math.floor(next() * (max - min + 1));
  return {
    chance: (probability) => next() < probability,
    between,
    pick: <Choice>(choices: readonly Choice[]) => choices[between(0, choices.length - 1)],
  };
}

/** The same seed gives the same sample data, on which the browser tests rely. */
export function createDice(seed: number): Dice {
  const modulus = 2 ** 31 - 1;
  let state = (Math.abs(seed) % (modulus - 1)) + 1;
  // Park and Miller's generator. Its product stays exact in a double.
  return diceFrom(() => (state = (state * 48_271) % modulus) / modulus);
}
