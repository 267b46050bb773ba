// The shop's exports, whose "refunded" holds our refunds and those made in the bank's panel, and the people who are
// asked about them.
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import { answerPaymentCase, confirmPaymentCase } from "@/lib/features/attention/decide-payment-case";
import { newFileJob } from "@/lib/features/imports/file-job";
import { readFileTable } from "@/lib/features/uploads/file-steps";
import { importAtOnce } from "@/lib/features/uploads/import-at-once";
import { hearEvents } from "./compare";
import { disputesOf, leftOf, type ModelPayment, refundedOf } from "./model";
import { evidence, makeRoom } from "./people";
import { RECENT_PAYMENTS } from "./requests";
import { unlessRefused, type World } from "./world";

const HEADER = "reference,amount,currency,paid_at,status,refunded";
const DECIMALS: Record<string, number> = { JPY: 0, KWD: 3 };
/** In a file of dinars alone, 581.058 could be read either way. */
const CHOICES = { decimalMark: "point" } as const;
const KEPT_FILES = 10;

const isOutstanding = ({ status }: { status: string }): boolean =>
  status === "processing" || status === "unknown";

function decimalOf(amount: number, currency: string): string {
  const places = DECIMALS[currency] ?? 2;
  const digits = String(amount).padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function rowOf({ reference, amount, currency, paidAt }: ModelPayment, refunded: number): string {
  const status = refunded === 0 ? "captured" : refunded < amount ? "partially_refunded" : "refunded";
  const time = new Date(paidAt).toISOString();
  return [
    reference,
    decimalOf(amount, currency),
    currency,
    time,
    status,
    decimalOf(refunded, currency),
  ].join();
}

/** The template cannot say that more is refunded than was paid. Staff answer what is open before the next export. */
function canBeListed({ bank, desk }: World, payment: ModelPayment): boolean {
  const { exports, isRetired, amount, paidAt } = payment;
  if (disputesOf(payment).length > 0 || paidAt > desk.clock.now().getTime()) return false;
  return exports !== undefined && !exports.isAsked && !isRetired && bank.shownOn(payment) <= amount;
}

export const askedAbout = ({ model }: World): ModelPayment[] =>
  model.payments.filter(({ exports }) => exports?.isAsked);

/** The payments of which an answer or an export has yet to put money into the books. */
export function awaitingBooks(world: World): ModelPayment[] {
  return world.model.payments.filter(
    (payment) => payment.exports?.isAsked || (payment.exports?.untold && canBeListed(world, payment)),
  );
}

/** Each reported kuruş must now be a refund, in a question, or an excess for which the payment had no room. */
async function accountFor(world: World, payments: readonly ModelPayment[]): Promise<void> {
  const { desk, promises, bank } = world;
  await hearEvents(world);
  const cases = await desk.db.read.paymentCase.findMany({
    where: { paymentId: { in: payments.map(({ id }) => id) } },
  });
  for (const payment of payments) {
    const { exports, reference } = payment;
    if (!exports) continue;
    const questions = cases.filter(
      ({ paymentId, kind, outcome }) => paymentId === payment.id && kind === "reported_refund" && !outcome,
    );
    const asked = questions.reduce((total, { amount }) => total + Number(amount), 0);
    const rest = exports.told + (exports.twin ? bank.paidFor(exports.twin) : 0) - asked;
    promises.check("never twice", rest >= 0, `${-rest} of ${reference} is asked about although it is booked`);
    promises.check(
      "never silently",
      rest <= 0 || leftOf(payment) === 0,
      `${rest} that a file reported of ${reference} was dropped`,
    );
    payment.beyond += rest;
    exports.told -= rest;
    exports.isAsked = questions.length > 0;
    world.touched.add(payment);
  }
}

/** Gives the number of rows that failed. An older file's may, if their payments have been corrected since. */
async function importFile(
  world: World,
  { partner, text, payments }: World["files"][number],
): Promise<number> {
  const { desk, partners, test } = world;
  const [actor, partnerId] = [test.users.finance, partners[partner]?.actor.id];
  const job = newFileJob(
    { actor, now: desk.clock.now() },
    { kind: "payments", fileName: "export.csv", partnerId, choices: CHOICES },
  );
  const { table, layout } = await readFileTable(desk, job, { bytes: Buffer.from(text), pace: FULL_SPEED });
  if (!table) throw new Error(`Our own template was not understood:\n${text}`);
  const run = { actor, job, table, layout, dryRun: false };
  const outcomes: string[] = [];
  for await (const rows of importAtOnce(desk, run)) outcomes.push(...rows.map(({ outcome }) => outcome));
  for (const outcome of outcomes) world.tally.add(`imported row: ${outcome}`);
  await accountFor(world, payments);
  return outcomes.filter((outcome) => outcome === "failed").length;
}

/** Imports an export of these payments, and of all others with a refund that no file has told of. */
export async function importExport(
  world: World,
  partner: number,
  recent: readonly ModelPayment[],
): Promise<void> {
  const { bank, files } = world;
  const payments = [...new Set([...recent, ...awaitingBooks(world)])].filter(
    (payment) => payment.partner === partner && canBeListed(world, payment),
  );
  if (payments.length === 0) return;
  const rows = payments.map((payment) => rowOf(payment, bank.shownOn(payment)));
  for (const payment of payments) {
    const { exports, refunds } = payment;
    if (!exports) continue;
    const ours = bank.shownOn(payment) - exports.untold - refundedOf(payment) - payment.beyond;
    exports.twin = ours > 0 ? refunds.find(isOutstanding) : undefined;
    [exports.told, exports.untold] = [exports.untold, 0];
  }
  const file = { partner, text: [HEADER, ...rows].join("\n"), payments };
  world.files = [...files, file].slice(-KEPT_FILES);
  const failed = await importFile(world, file);
  world.promises.check(
    "a good request is carried out",
    failed === 0,
    `${failed} rows failed of\n${file.text}`,
  );
  world.tally.add("file imported");
}

export function importNew(world: World): Promise<void> {
  const { random, partners, model } = world;
  return importExport(
    world,
    random.between(0, partners.length - 1),
    model.payments.slice(-2 * RECENT_PAYMENTS),
  );
}

export async function importOlder(world: World): Promise<void> {
  const file = world.random.pick(world.files);
  if (!file) return;
  await importFile(world, file);
  world.tally.add("file repeated");
}

/** Often for the very amount of an open request, as when two people answer one customer. */
export function refundUnseen({ random, model, bank, tally }: World): Promise<void> {
  const payment = random.pick(
    model.payments.slice(-RECENT_PAYMENTS).filter(({ exports, isRetired }) => exports && !isRetired),
  );
  const room = payment ? payment.amount - bank.paidOn(payment) : 0;
  if (payment?.exports && room > 0) {
    const amount = Math.min(
      room,
      random.pick([random.between(1, room), payment.refunds.at(-1)?.amount ?? room]),
    );
    bank.payInPanel(payment, amount);
    payment.exports.untold += amount;
    tally.add("refund made in the panel unseen");
  }
  return Promise.resolve();
}

/** Finance says what the bank's ledger shows. While a call is out it may be refused, and says it again later. */
export async function answer(world: World, payment: ModelPayment | undefined): Promise<void> {
  const { desk, bank, test } = world;
  if (!payment?.exports) return;
  const { exports } = payment;
  const { twin } = exports;
  // A look-up must first tell which of its lines were paid.
  if (twin && bank.paidFor(twin) < twin.amount) return;
  const [open] = await readOpenCases(desk.db.read, payment.id, "reported_refund");
  if (!twin && Number(open?.amount) > leftOf(payment)) await makeRoom(world, payment);

  const said = twin
    ? ({ answer: "same_refund", refundId: twin.id } as const)
    : ({ answer: "other_refund" } as const);
  const call = { actor: test.users.finance, caseId: open?.id ?? "", evidence, ...said };
  const done = await unlessRefused(world, async () => {
    // A proposal stays when its confirmation is refused.
    if (!twin || !open?.proposal) await answerPaymentCase(desk, call);
    if (!twin) return;
    const seen = { proposal: "same_refund", amount: Number(open?.amount), refundId: twin.id } as const;
    await confirmPaymentCase(desk, { actor: test.users.secondFinance, caseId: call.caseId, ...seen });
  });
  if (done === null) return;
  exports.twin = undefined;
  await accountFor(world, [payment]);
  world.tally.add(twin ? "reported refund was ours" : "reported refund was another");
}
