import { validate as isUuid } from "uuid";
import { readRunNumber } from "@/lib/base/text/run-number";
import { readRefundNumber } from "@/lib/core/refunds/refund-number";
import type { Reader } from "@/lib/db/database";
import type { Mode } from "@/lib/db/reader-in-mode";
import { modeOfFile } from "@/lib/features/uploads/mode-of-file";
import { hasOnlyTestData } from "@/lib/platform/context/has-only-test-data";

export type RecordKind = "payment" | "refund" | "run" | "file" | "request" | "partner" | "account";

/** A kind of record and its id. A refund's number will do too. */
export type RecordKey = readonly [kind: RecordKind, key: string];

const MARK = { sandbox: true } as const;

function modeOf(row: { sandbox: boolean } | null): Mode | null {
  return row && (row.sandbox ? "test" : "live");
}

/** The mode in which a record is shown. Null when it is shown in both, or does not exist. */
export async function modeOfRecord(reader: Reader, [kind, id]: RecordKey): Promise<Mode | null> {
  if (kind === "run") {
    const where = { number: readRunNumber(id) ?? 0 };
    const run = await reader.payoutRun.findUnique({ where, select: { account: { select: { test: true } } } });
    return modeOf(run && { sandbox: run.account.test });
  }
  const number = kind === "refund" ? readRefundNumber(id) : null;
  if (number !== null) return modeOf(await reader.refund.findUnique({ where: { number }, select: MARK }));
  if (!isUuid(id)) return null;
  const where = { id };
  switch (kind) {
    case "payment":
      return modeOf(await reader.payment.findUnique({ where, select: MARK }));
    case "refund":
      return modeOf(await reader.refund.findUnique({ where, select: MARK }));
    case "file": {
      const job = await reader.fileJob.findUnique({ where });
      return job && modeOfFile(reader, job);
    }
    case "request": {
      const partnerId = (await reader.apiRequest.findFirst({ where, select: { partnerId: true } }))
        ?.partnerId;
      const partner = partnerId ? await reader.partner.findUnique({ where: { id: partnerId } }) : null;
      return modeOf(partner && { sandbox: hasOnlyTestData(partner) });
    }
    case "partner": {
      const partner = await reader.partner.findUnique({ where });
      return partner?.mixed ? null : modeOf(partner);
    }
    case "account": {
      const account = await reader.providerAccount.findUnique({ where, select: { test: true } });
      return modeOf(account && { sandbox: account.test });
    }
  }
}
