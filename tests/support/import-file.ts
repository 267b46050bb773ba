import type { Choices } from "@/lib/features/imports/table/choices";
import type { PaymentJson } from "@/lib/features/payment-views/payment-json";
import type { RowView } from "@/lib/features/uploads/read-file";
import { verify } from "@/lib/features/verify/verify";
import type { TestDesk } from "./open-test-desk";
import { type TestFile, upload } from "./process-file";

interface Options extends Choices {
  providerAccountId?: string;
  partnerId?: string;
}

/** Uploads a payments file of the test partner, as far as its preview or its open questions. */
export async function previewImport(
  t: TestDesk,
  lines: readonly string[],
  options: Options = {},
): Promise<TestFile> {
  const { providerAccountId, partnerId = t.partner.actor.id, ...choices } = options;
  const account: Record<string, string> = providerAccountId ? { providerAccountId } : {};
  return (await upload(t, lines.join("\n"), { kind: "payments", partnerId, ...account })).choose(choices);
}

const DONE: Partial<Record<RowView["outcome"], string>> = { ready: "done", to_update: "updated" };

function foreseen({ outcome, reference, refundable, asked, problem }: RowView): string {
  return [DONE[outcome] ?? outcome, reference, refundable, asked, problem?.code].join(" ");
}

/** Imports it. Throws unless the preview foresaw each row's outcome and balance, and the books are whole afterwards. */
export async function importLines(
  t: TestDesk,
  lines: readonly string[],
  options?: Options,
): Promise<TestFile> {
  const file = await previewImport(t, lines, options);
  const shown = (await file.rows()).map(foreseen).join("\n");
  await file.confirm();
  const done = (await file.rows()).map(foreseen).join("\n");
  if (shown !== done) throw new Error(`The preview showed\n${shown}\nbut the import did\n${done}`);
  const { differences } = await verify(t.desk.db);
  if (differences.length > 0) throw new Error(differences.join("\n"));
  return file;
}

export async function paymentNamed(t: TestDesk, reference: string): Promise<PaymentJson> {
  return t.payment((await t.desk.db.read.payment.findFirstOrThrow({ where: { reference } })).id);
}

/** What is refundable of every payment that is not retired, by its reference. */
export async function refundables(t: TestDesk): Promise<Record<string, number>> {
  const found: Record<string, number> = {};
  for (const { id, reference } of await t.desk.db.read.payment.findMany({ where: { retiredAt: null } })) {
    found[reference] = (await t.payment(id)).refundable;
  }
  return found;
}
