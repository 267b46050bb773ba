import { createHash } from "node:crypto";
import { type Dice, diceFrom } from "@/lib/entry/demo/dice";

export interface Random extends Dice {
  weighted<Name extends string>(weights: Record<Name, number>): Name;
}

/** The same seed gives the same numbers on every machine. Each is a hash, so that alike seeds give unrelated runs. */
export function createRandom(seed: string): Random {
  let draws = 0;
  const next = (): number =>
    createHash("sha256").update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  return {
    ...diceFrom(next),
    weighted<Name extends string>(weights: Record<Name, number>): Name {
      const entries = Object.entries(weights) as [Name, number][];
      let left = next() * entries.reduce((total, [, weight]) => total + weight, 0);
      for (const [name, weight] of entries) if ((left -= weight) < 0) return name;
      throw new RangeError("At least one weight must be above zero");
    },
  };
}
