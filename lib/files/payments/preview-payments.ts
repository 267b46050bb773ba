import type { Partner } from "@/lib/db/models";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { quoted, unreadable } from "@/lib/files/file-problem";
import type { Pace } from "@/lib/files/pace";
import type { Table } from "@/lib/files/table/read-table";
import { checkPayments, type PaymentCheck } from "@/lib/payments/check-payments";
import { linesOf } from "@/lib/payments/payment-lines";
import type { PaymentField } from "./payment-columns";
import { type PaymentResult, readPayments } from "./read-payments";
import { withChecks } from "./with-checks";

const PAYMENTS_PER_CHECK = 500;

/** A preview stores nothing, so what earlier slices would have taken is remembered here. */
function claimInFile(taken: Set<string>, check: PaymentCheck): PaymentCheck {
  if (check.outcome !== "new") return check;
  const { providerReference } = check.input;
  const names = linesOf(check.input).map(({ reference }) => ({ key: `item ${reference}`, value: reference }));
  if (providerReference)
    names.push({ key: `${check.providerAccountId} ${providerReference}`, value: providerReference });
  const clash = names.find(({ key }) => taken.has(key));
  if (clash)
    return { outcome: "refused", refusal: unreadable("taken_in_file", { value: quoted(clash.value) }) };
  for (const { key } of names) taken.add(key);
  return check;
}

/** Says what importing each payment of a table would do. Changes nothing. */
export async function* previewPayments(
  { db, clock }: Desk,
  { table, partner, pace }: { table: Table<PaymentField>; partner: Partner; pace: Pace },
): AsyncGenerator<PaymentResult[], void> {
  const { timeZone } = await readInstallation(db.read);
  const taken = new Set<string>();
  for await (const slice of readPayments(table, { timeZone, pace, perSlice: PAYMENTS_PER_CHECK })) {
    yield await withChecks(slice, "ready", async (inputs) => {
      const checks = await checkPayments(db.read, { partner, inputs, now: clock.now() });
      return checks.map((check) => claimInFile(taken, check));
    });
  }
}
