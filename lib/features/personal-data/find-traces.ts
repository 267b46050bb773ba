// Logs and files can name a customer without being tied to a payment, so they are read through. That takes a
// while, and happens before the write.
import { setImmediate as nextTurn } from "node:timers/promises";
import type {
  ApiRequest,
  AuditEvent,
  FileJob,
  FileRow,
  Payment,
  Refund,
  WebhookAttempt,
} from "@/lib/db/models";
import { TYPES_OF_KIND } from "@/lib/features/audit-log/audit-kinds";
import { loadUpload } from "@/lib/features/uploads/stored-upload";
import type { AuditType } from "@/lib/platform/audit/audit-event";
import type { Desk } from "@/lib/platform/context/desk";
import type { Mentions } from "./mentions";

const ROWS_PER_READ = 500;

/** The others are about staff and settings. */
const { requests, decisions, results, corrections, payments, files } = TYPES_OF_KIND;
const WITHOUT_TEXT: AuditType[] = [
  "payment.recorded",
  "payment.checked",
  "refund.requested",
  "refund.approved",
  "refund.sent",
];
const SEARCHED_TYPES = [
  requests,
  decisions,
  results,
  corrections,
  payments,
  files,
  ["account.notice_closed"] as const,
]
  .flat()
  .filter((type) => !WITHOUT_TEXT.includes(type));

export interface Sought {
  payments: readonly Payment[];
  /** All that names the customer. */
  all: Mentions;
  /** That part of it which can mean nobody else. */
  sure: Mentions;
}

export interface Traces {
  events: number[];
  requests: number[];
  webhookAttempts: number[];
  /** The customer's own rows, and those of others that mention them. */
  fileRows: { jobId: string; position: number; isOwn: boolean }[];
  files: string[];
  /** The payments of other customers, in whose texts this one is named. */
  otherPayments: string[];
}

async function* readAll<Row>(read: (last: Row | undefined) => Promise<Row[]>): AsyncGenerator<Row> {
  for (let rows = await read(undefined); rows.length > 0; rows = await read(rows.at(-1))) {
    yield* rows;
    // SQLite answers at once, so other requests would never get a turn.
    await nextTurn();
  }
}

const after = (last?: { seq: number }) =>
  ({ where: { seq: { gt: last?.seq ?? 0 } }, orderBy: { seq: "asc" }, take: ROWS_PER_READ }) as const;

const UUID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

async function findInFiles(desk: Desk, sought: Sought): Promise<Pick<Traces, "files" | "fileRows">> {
  const { read } = desk.db;
  const ids = new Set(sought.payments.map(({ id }) => id));
  const references = sought.payments.map(({ reference }) => `"reference":${JSON.stringify(reference)}`);
  const found: Pick<Traces, "files" | "fileRows"> = { files: [], fileRows: [] };
  const jobs = readAll<FileJob>((last) =>
    read.fileJob.findMany({
      where: { id: { gt: last?.id ?? "" } },
      orderBy: { id: "asc" },
      take: ROWS_PER_READ,
    }),
  );
  for await (const { id: jobId, fileName, layout, choices, problem } of jobs) {
    const before = found.fileRows.length;
    const rows = readAll<FileRow>((last) =>
      read.fileRow.findMany({
        where: { jobId, position: { gt: last?.position ?? -1 } },
        orderBy: { position: "asc" },
        take: ROWS_PER_READ,
      }),
    );
    for await (const { position, data } of rows) {
      const [, paymentId] = /"paymentId":"([^"]+)"/.exec(data) ?? [];
      const isTheirs = paymentId !== undefined && ids.has(paymentId);
      if (!isTheirs && !sought.all.areIn(data)) continue;
      const isSure = sought.sure.areIn(data);
      const isOwn = isTheirs || (!paymentId && (isSure || references.some((one) => data.includes(one))));
      if (isOwn || isSure) found.fileRows.push({ jobId, position, isOwn });
    }
    const upload = await loadUpload(desk, jobId, nextTurn).catch(() => "");
    const isNamed = [fileName, layout, choices, problem, upload.toString()].some((text) =>
      sought.sure.areIn(text),
    );
    if (isNamed || found.fileRows.length > before) found.files.push(jobId);
  }
  return found;
}

export async function findTraces(desk: Desk, sought: Sought): Promise<Traces> {
  const { read } = desk.db;
  const ids = new Set<string | null>(sought.payments.map(({ id }) => id));
  const [events, logged, otherPayments] = [[] as number[], [] as number[], new Set<string>()];
  for (const type of SEARCHED_TYPES) {
    const ofType = readAll<AuditEvent>((last) =>
      read.auditEvent.findMany({ ...after(last), where: { type, ...after(last).where } }),
    );
    for await (const { seq, paymentId, data } of ofType) {
      if (ids.has(paymentId) || !sought.sure.areIn(data)) continue;
      events.push(seq);
      if (paymentId) otherPayments.add(paymentId);
    }
  }
  // A request's own words are in no audit event.
  const refunds = readAll<Pick<Refund, "number" | "paymentId" | "note" | "reason">>((last) =>
    read.refund.findMany({
      where: { number: { gt: last?.number ?? 0 } },
      select: { number: true, paymentId: true, note: true, reason: true },
      orderBy: { number: "asc" },
      take: ROWS_PER_READ,
    }),
  );
  for await (const { paymentId, note, reason } of refunds)
    if (!ids.has(paymentId) && [note, reason].some((text) => sought.sure.areIn(text)))
      otherPayments.add(paymentId);
  const webhookAttempts: number[] = [];
  for await (const { seq, detail } of readAll<WebhookAttempt>((last) =>
    read.webhookAttempt.findMany(after(last)),
  ))
    if (sought.sure.areIn(detail)) webhookAttempts.push(seq);
  const log = readAll<ApiRequest>((last) => read.apiRequest.findMany(after(last)));
  for await (const { seq, path, headers, requestBody, responseBody } of log) {
    const text = [path, headers, requestBody, responseBody].join("\n");
    if (sought.sure.areIn(text) || text.match(UUID)?.some((id) => ids.has(id))) logged.push(seq);
  }
  return {
    events,
    requests: logged,
    webhookAttempts,
    otherPayments: [...otherPayments],
    ...(await findInFiles(desk, sought)),
  };
}
