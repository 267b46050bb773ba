import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testDesk } from "@/tests/support/test-desk";

test("67 refunds take a small part of a 24 MB disk", async () => {
  const t = await testDesk();
  for (let count = 0; count < 67; count += 1) {
    await t.request({ payment: (await t.addPayment()).id, amount: 10_00 });
    await t.worker.drain();
  }
  const { DATA_DIR } = t.desk.settings;
  const bytes = readdirSync(DATA_DIR).reduce((sum, name) => sum + statSync(join(DATA_DIR, name)).size, 0);
  expect(bytes).toBeLessThan(8_000_000);
});
