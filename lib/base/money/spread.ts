export function sum(amounts: readonly bigint[]): bigint {
  return amounts.reduce((total, amount) => total + amount, 0n);
}

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function atLeastZero(amount: bigint): bigint {
  return amount > 0n ? amount : 0n;
}

/**
 * Splits `total` in proportion to `weights`, so that the parts add up exactly. Each part is rounded down; the
 * minor units left over go to the largest remainders, and among equals to the earlier part.
 */
export function spread(total: bigint, weights: readonly bigint[]): bigint[] {
  const whole = sum(weights);
  if (whole <= 0n) throw new RangeError("Cannot spread an amount over weights that add up to nothing");
  const parts = weights.map((weight) => ({
    amount: (total * weight) / whole,
    remainder: (total * weight) % whole,
  }));
  const leftOver = Number(total - sum(parts.map((part) => part.amount)));
  const byRemainder = parts.toSorted((a, b) => Number(b.remainder - a.remainder));
  for (const part of byRemainder.slice(0, leftOver)) part.amount += 1n;
  return parts.map((part) => part.amount);
}
