import { expect, test } from "vitest";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { salesOf } from "@/tests/stand-ins/read-sales";
import { PROVIDERS } from "@/tests/stand-ins/start-stand-in";
import { YESTERDAY } from "@/tests/support/open-test-desk";

const NOTHING = { outcome: "read", sales: [], returns: [], badRows: [], next: null };

test.each(PROVIDERS)("%s finds a sale with its refunds, and tells none from a failure", async (name) => {
  const { t, account, provider } = await connectedDesk(name);
  const { find } = salesOf(t.desk, account, provider.settings);
  const paidAt = new Date(YESTERDAY);
  for (const id of ["41", "42"]) {
    provider.addSale({ id, orderId: `A&B/${id}`, amount: 76_05, paidAt });
    provider.refundInPanel(id, { amount: 6_05 });
  }
  const found = {
    sales: [{ orderId: "A&B/42", status: "captured", amount: 76_05n, currency: "TRY", paidAt }],
    returns: name === "payporter" ? [] : [{ amount: 6_05n }],
  };
  expect(await find("id", "42")).toMatchObject(found);
  expect(await find("order", "A&B/42")).toMatchObject(name === "payporter" ? NOTHING : found);
  for (const text of ["43", "..", "42/refunds"])
    expect([await find("id", text), await find("order", text)]).toEqual([NOTHING, NOTHING]);

  provider.rewrite = () => [200, { message: "Sample error" }];
  expect(await find("id", "42")).toMatchObject({ outcome: "failed" });
  await provider.close();
  expect(await find("id", "42")).toMatchObject({ outcome: "failed", cause: "unreachable" });
  expect(provider.orders).toEqual([]);
});
