/** Repeatable chance: the same seed gives the same sample data. Not for secrets. */
export interface Dice {
  chance(probability: number): boolean;
  /** A whole number, both ends included. */
  between(min: number, max: number): number;
  pick<const Choices extends readonly [unknown, ...unknown[]]>(choices: Choices): Choices[number];
}

export function createDice(seed: number): Dice {
  const modulus = 2 ** 31 - 1;
  let state = (Math.abs(seed) % (modulus - 1)) + 1;
  // Park and Miller's generator. Its product stays exact in a double.
  const next = (): number => (state = (state * 48_271) % modulus) / modulus;
  const between = (min: number, max: number): number => min + Math.floor(next() * (max - min + 1));
  return {
    chance: (probability) => next() < probability,
    between,
    pick: (choices) => choices[between(0, choices.length - 1)] ?? choices[0],
  };
}
