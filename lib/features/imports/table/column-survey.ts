import type { Example } from "./choices";

type Readings<Convention extends string> = Partial<Record<Convention, string | number>>;

interface Witness<Convention extends string> extends Example {
  readings: Readings<Convention>;
}

export type Verdict<Convention extends string> =
  | { convention: Convention }
  | { convention: null; options: Convention[]; example: Witness<Convention>; other?: Witness<Convention> };

/** Finds the one convention, a decimal mark or an order of day and month, that a whole column is written in. */
export class ColumnSurvey<Convention extends string> {
  /** Values that fit and differ under the same conventions tell the same, so the first of each kind is enough. */
  readonly #witnesses = new Map<string, Witness<Convention>>();

  constructor(private readonly conventions: readonly [Convention, ...Convention[]]) {}

  add(readings: Readings<Convention>, example: () => Example): void {
    const values = this.conventions.map((convention) => readings[convention]);
    // A value that fits no convention is an error of its row, and says nothing about the others.
    if (values.every((value) => value === undefined)) return;
    const kind = values.map((value) => (value === undefined ? "-" : values.indexOf(value))).join("");
    if (!this.#witnesses.has(kind)) this.#witnesses.set(kind, { ...example(), readings });
  }

  verdict(): Verdict<Convention> {
    const witnesses = [...this.#witnesses.values()];
    const fitting = (some: Witness<Convention>[]): Convention[] =>
      this.conventions.filter((convention) =>
        some.every(({ readings }) => readings[convention] !== undefined),
      );
    const options = fitting(witnesses);
    const [convention] = options;
    if (convention !== undefined) {
      const example = witnesses.find(({ readings }) =>
        options.some((other) => readings[other] !== readings[convention]),
      );
      return example ? { convention: null, options, example } : { convention };
    }
    const other = witnesses.find((_, index) => fitting(witnesses.slice(0, index + 1)).length === 0);
    const example =
      witnesses.find((witness) => other && fitting([witness, other]).length === 0) ?? witnesses[0];
    if (!example) return { convention: this.conventions[0] };
    const used = this.conventions.filter((one) =>
      [example, other].some((witness) => witness?.readings[one] !== undefined),
    );
    return { convention: null, options: used, example, other };
  }
}
