import type { ModelKey, Models } from "@/lib/db/database";
import type { Connection } from "@/lib/db/sqlite/connect";
import { MODEL_KEYS } from "@/lib/db/unit-of-work";
import { type Fields, NOT_PLAIN } from "./clauses";
import { PreparedTable } from "./prepared-table";

/** The tables that each refund, or each row of an import, reads or writes. */
const HOT_MODELS: readonly ModelKey[] = [
  ...([
    "credential",
    "partner",
    "providerAccount",
    "installation",
    "approvalRule",
    "webhookEndpoint",
  ] as const),
  ...(["payment", "item", "refund", "refundLine", "refundKey", "attempt", "sandboxEntry"] as const),
  ...(["auditEvent", "auditHead", "refundEvent", "dailyTotal", "apiRequest"] as const),
];

const METHODS = [
  "findMany",
  "findUnique",
  "findUniqueOrThrow",
  "create",
  "createMany",
  "updateMany",
  "upsert",
] as const;

type Delegate = Record<(typeof METHODS)[number], (args?: Fields) => Promise<unknown>>;

function prepareModel(delegate: Delegate, table: PreparedTable): object {
  const methods = METHODS.map((method) => {
    async function call(args?: Fields): Promise<unknown> {
      try {
        return table[method](args ?? {});
      } catch (error) {
        if (error !== NOT_PLAIN) throw error;
        return await delegate[method](args);
      }
    }
    return [method, { value: call }] as const;
  });
  return Object.create(delegate, Object.fromEntries(methods)) as object;
}

/**
 * Prisma's models, with the plainest calls on the busiest tables run as prepared statements. Building, checking and
 * preparing each query anew was two thirds of a refund's time. Any other call is Prisma's own, as is every call on
 * PostgreSQL.
 */
export function prepareModels({ prisma, sqlite }: Connection): Models {
  const models = MODEL_KEYS.map((key) => {
    if (!HOT_MODELS.includes(key)) return [key, prisma[key]] as const;
    const table = new PreparedTable(sqlite, key.charAt(0).toUpperCase() + key.slice(1));
    return [key, prepareModel(prisma[key] as unknown as Delegate, table)] as const;
  });
  return Object.fromEntries<object>(models) as Models;
}
