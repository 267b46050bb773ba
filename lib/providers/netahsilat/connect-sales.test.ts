import { expect, test } from "vitest";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { salesOf } from "@/tests/stand-ins/read-sales";
import { YESTERDAY } from "@/tests/support/open-test-desk";

const DATE = "2026-06-14";

/** A sale of 100.00, of which 30.00 has gone back. */
async function refundedSale() {
  const { t, account, provider } = await connectedDesk("netahsilat");
  provider.addSale({ id: "NTH1", amount: 100_00, paidAt: new Date(YESTERDAY) });
  provider.refundInPanel("NTH1", { amount: 30_00 });
  const editReversals = (change) => {
    provider.rewrite = ({ path }, [status, body]) => [
      status,
      path.endsWith("getReversals") ? { ...body, data: body.data.map(change) } : body,
    ];
  };
  return { provider, editReversals, read: salesOf(t.desk, account, provider.settings) };
}

test("the amount paid is what is left and what went back, also when nothing is left and rows repeat", async () => {
  const { provider, read } = await refundedSale();
  provider.refundInPanel("NTH1", { amount: 30_00 });
  provider.refundInPanel("NTH1");
  Object.assign(provider.ledger.listing, { pageSize: 3, repeatsRows: true });
  const whole = {
    sales: [{ amount: 100_00n }],
    returns: [30_00n, 30_00n, 40_00n].map((amount) => ({ amount })),
  };
  expect(await read.day(DATE)).toMatchObject(whole);
  expect(await read.find("id", "NTH1")).toMatchObject(whole);
});

test("a refund between the two lists fails the page rather than raise the amount", async () => {
  const { provider, read } = await refundedSale();
  provider.intercept = ({ path }) => {
    if (path.endsWith("getReversals") && provider.ledger.entries.length === 1)
      provider.refundInPanel("NTH1", { amount: 5_00 });
    return false;
  };
  expect(await read.day(DATE)).toMatchObject({ outcome: "failed", cause: "provider_error" });
  expect((await read.day(DATE)).sales).toMatchObject([{ amount: 100_00n }]);
});

test("no amount is made of an unreadable reversal, or of a list that filters by another date", async () => {
  const { editReversals, read } = await refundedSale();
  editReversals((row) => ({ ...row, proccessAmount: null }));
  expect(await read.day(DATE)).toMatchObject({ sales: [], badRows: [{ saleId: "NTH1", mayBeReturn: true }] });
  editReversals((row) => ({ ...row, payment: { ...row.payment, transactionDate: "2026-06-01T10:00:00" } }));
  expect(await read.day(DATE)).toMatchObject({ outcome: "failed", cause: "unreadable" });
});
