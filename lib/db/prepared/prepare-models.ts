import type { ModelKey, Models } from "@/lib/db/database";
import type { Driver, TableShape } from "@/lib/db/driver";
import { modelKeyOf } from "@/lib/db/unit-of-work";
import { type Fields, NOT_PLAIN } from "./clauses";
import { PreparedTable } from "./prepared-table";

/** The tables that each refund, or each row of an import, reads or writes. */
export const BUSY_TABLES: readonly string[] = [
  "ApiRequest",
  "ApprovalRule",
  "Attempt",
  "AuditEvent",
  "AuditHead",
  "Credential",
  "DailyTotal",
  "EarlierRecord",
  "FileJob",
  "FileRow",
  "FormerId",
  "Installation",
  "Item",
  "Partner",
  "Payment",
  "ProviderAccount",
  "Refund",
  "RefundEvent",
  "RefundKey",
  "RefundLine",
  "ReportedRefund",
  "SandboxEntry",
  "WebhookEndpoint",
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

function prepareModel(delegate: Delegate, table: PreparedTable, driver: Driver): object {
  const methods = METHODS.map((method) => {
    async function call(args?: Fields): Promise<unknown> {
      try {
        return await table[method](driver, args ?? {});
      } catch (error) {
        if (error !== NOT_PLAIN) throw error;
        return await delegate[method](args);
      }
    }
    return [method, { value: call }] as const;
  });
  return Object.create(delegate, Object.fromEntries(methods)) as object;
}

/** `driver` must use the same connection as `prisma` whenever that is in a transaction. */
export type PrepareModels = (prisma: Record<ModelKey, object>, driver: Driver) => Models;

/**
 * Gives Prisma's models, with the plainest calls on the busiest tables run as prepared statements. Building,
 * checking and preparing each query anew is two thirds of a refund's time. Any other call is Prisma's own.
 */
export function modelPreparer(shapes: readonly TableShape[]): PrepareModels {
  const tables = new Map(shapes.map((shape) => [modelKeyOf(shape.name), new PreparedTable(shape)]));
  // Each is made when it is first used, since PostgreSQL needs a set for every transaction.
  return (prisma, driver) =>
    new Proxy<Record<string, object | undefined>>(
      {},
      {
        get(made, key: ModelKey) {
          const table = tables.get(key);
          return (made[key] ??= table ? prepareModel(prisma[key] as Delegate, table, driver) : prisma[key]);
        },
      },
    ) as unknown as Models;
}
