import type { Reader } from "@/lib/db/database";
import { type Mode, MODES } from "@/lib/db/reader-in-mode";
import type { Desk } from "@/lib/platform/context/desk";
import { modeOfRecord, type RecordKey, type RecordKind } from "./mode-of-record";

export interface ChosenMode {
  mode: Mode;
  /** The page can be shown in no other, whichever mode its tab was in. */
  isFixed: boolean;
  /** Its address has led away from the mode that the person would otherwise get. */
  isNew: boolean;
}

const KIND_OF_FOLDER = new Map<string | undefined, RecordKind>([
  ["payments", "payment"],
  ["refunds", "refund"],
  ["files", "file"],
]);

/** The parameters of a page that name a record. One that the page opens comes before one that only filters it. */
const OPENED = { open: "refund", request: "request" } as const;
const FILTERS = {
  paymentId: "payment",
  batch: "file",
  batchId: "file",
  providerAccountId: "account",
  partnerId: "partner",
  partner: "partner",
} as const;

async function firstModeOf(reader: Reader, records: RecordKey[]): Promise<Mode | null> {
  for (const record of records) {
    const mode = await modeOfRecord(reader, record);
    if (mode) return mode;
  }
  return null;
}

async function modeOfAddress(reader: Reader, { pathname, searchParams }: URL): Promise<Mode | null> {
  const named = (kinds: Record<string, RecordKind>): RecordKey[] =>
    Object.entries(kinds).map(([name, kind]) => [kind, searchParams.get(name) ?? ""]);
  const [, folder, key = ""] = pathname.split("/");
  const kind = KIND_OF_FOLDER.get(folder);
  const opened = await firstModeOf(reader, [...(kind ? [[kind, key] as const] : []), ...named(OPENED)]);
  if (opened) return opened;
  const sandbox = searchParams.get("sandbox");
  if (sandbox === "true" || sandbox === "false") return sandbox === "true" ? "test" : "live";
  return firstModeOf(reader, named(FILTERS));
}

/** The modes that have a provider account. No other can have data. */
export async function readModesInUse(reader: Reader): Promise<Mode[]> {
  const groups = await reader.providerAccount.groupBy({ by: ["test"] });
  return MODES.filter((mode) => groups.some(({ test }) => test === (mode === "test")));
}

/** Live, unless the only payments are test ones. Most of the demo's sample data is test data. */
async function usualMode({ db: { read }, kind }: Desk): Promise<Mode> {
  if (kind === "demo") return "test";
  const accounts = await read.providerAccount.findMany({ select: { id: true, test: true } });
  const hasPayments = async (test: boolean): Promise<boolean> => {
    for (const { id } of accounts.filter((account) => account.test === test)) {
      const where = { providerAccountId: id };
      if (await read.payment.findFirst({ where, orderBy: { paidAt: "desc" }, select: { seq: true } }))
        return true;
    }
    return false;
  };
  return !(await hasPayments(false)) && (await hasPayments(true)) ? "test" : "live";
}

/** The mode of a page: what its address names, else the only one in use, else the remembered one, else the usual one. */
export async function chooseMode(
  desk: Desk,
  { address, remembered }: { address: URL; remembered: string | undefined },
): Promise<ChosenMode> {
  const named = await modeOfAddress(desk.db.read, address);
  const [first = "live", second] = await readModesInUse(desk.db.read);
  if (!second) return { mode: named ?? first, isFixed: true, isNew: false };
  const usual = MODES.find((mode) => mode === remembered) ?? (await usualMode(desk));
  return { mode: named ?? usual, isFixed: named !== null, isNew: named !== null && named !== usual };
}
