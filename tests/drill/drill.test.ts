import { expect, test } from "vitest";
import { drill } from "./drill";

test(
  "a server that is killed under load loses nothing and pays nothing twice",
  { timeout: 300_000 },
  async () => {
    const counts = await drill({ kills: 3, seed: "1" });
    expect(counts.kills).toBe(3);
    expect(counts["calls unanswered and repeated"]).toBeGreaterThanOrEqual(3);
    expect(counts["refunds that ended as succeeded"]).toBeGreaterThan(10);
  },
);
