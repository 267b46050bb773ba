import type { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import type { FileFormat, OutgoingTable } from "@/lib/base/spreadsheets/table-file";
import { tidyForeignText } from "@/lib/base/text/schemas";
import { auditFilterSchema } from "@/lib/features/audit-log/list-audit-events";
import { exportAudit } from "@/lib/features/exports/export-audit";
import { exportPayments } from "@/lib/features/exports/export-payments";
import { exportRefunds } from "@/lib/features/exports/export-refunds";
import type { NamedTable } from "@/lib/features/exports/export-table";
import { describeActor, describeEvent } from "@/lib/features/i18n/describe-event";
import { headerOf } from "@/lib/features/i18n/describe-file-problem";
import type { Language } from "@/lib/features/i18n/describe-problem";
import { reasonLabel } from "@/lib/features/i18n/reason-label";
import { paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { refundFilterSchema } from "@/lib/features/refund-views/list-refunds";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

const SCHEMA_OF_LIST = {
  payments: paymentFilterSchema,
  refunds: refundFilterSchema,
  audit: auditFilterSchema,
};

type List = keyof typeof SCHEMA_OF_LIST;
export const LISTS = Object.keys(SCHEMA_OF_LIST) as List[];

const MAX_RECORDED_FILTER_LENGTH = 1000;

interface Export {
  actor: UserActor;
  list: List;
  format: FileFormat;
  /** The parameters of the list's page. */
  query: URLSearchParams;
  language: Language;
}

/** Leaves out the page's paging, and whatever else of its address is no filter. */
function filtersIn({ list, query }: Export): Record<string, string | boolean> {
  const shape: Record<string, z.ZodType | undefined> = SCHEMA_OF_LIST[list].shape;
  const given = [...query].filter(
    ([name, text]) => Object.hasOwn(shape, name) && text && name !== "cursor" && name !== "limit",
  );
  return Object.fromEntries(
    given.map(([name, text]) => {
      const isFlag = shape[name]?.safeParse(true).success && (text === "true" || text === "false");
      return [name, isFlag ? text === "true" : text];
    }),
  );
}

function readList(
  desk: Desk,
  { actor, list, language }: Export,
  filters: object,
): Promise<NamedTable<Parameters<typeof headerOf>[0]>> {
  const { common } = language.messages;
  switch (list) {
    case "payments":
      return exportPayments(desk, {
        actor,
        filter: parseInput(paymentFilterSchema, filters),
        words: common,
      });
    case "refunds":
      return exportRefunds(desk, {
        actor,
        filter: parseInput(refundFilterSchema, filters),
        words: {
          ...common,
          locale: language.locale,
          reasonLabel: (reason) => reasonLabel(reason, language.locale),
        },
      });
    case "audit":
      return exportAudit(desk, {
        actor,
        filter: parseInput(auditFilterSchema, filters),
        inWords: (event) => ({ actor: describeActor(event, language), ...describeEvent(event, language) }),
      });
  }
}

/** A list under its page's filters, in the reader's words. Customers' data leaves with it, so it is audited. */
export async function exportList(desk: Desk, request: Export): Promise<OutgoingTable> {
  const { actor, list, format, language } = request;
  requirePermission(actor, list === "audit" ? "audit.read" : "read");
  const filters = filtersIn(request);
  const { names, slices } = await readList(desk, request, filters);
  const pairs = Object.entries(filters).map(([name, value]) => `${name}=${value}`);
  const data = { list, format, filter: tidyForeignText(pairs.join("&"), MAX_RECORDED_FILTER_LENGTH) };
  await runWrite(desk, actor, ({ tx, now }) =>
    Promise.resolve(recordAudit(tx, { type: "file.exported", data, actor, at: now })),
  );
  return { headers: names.map((name) => headerOf(name, language)), slices };
}
