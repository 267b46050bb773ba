import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** These can hold a customer's data. Erasure empties, masks or deletes each of them. */
const PERSONAL = {
  ApiRequest: "path subject headers requestBody responseBody",
  Approval: "comment",
  Attachment: "name sealedKey",
  AttachmentChunk: "sealed",
  Attempt: "message transcript",
  AuditEvent: "data",
  FileChunk: "sealed",
  FileJob: "fileName choices layout tally problem",
  FileRow: "data sealedPayout",
  Item: "name",
  MailMessage: "recipient subject sealedBody answer",
  Payment: "customerId customerName customerEmail cardHolderName searchText",
  PaymentCase: "data evidence",
  Proposal: "evidence",
  Refund: "reason note protocolData resultMessage maskedIban",
  RefundEvent: "payload",
  RefundPayout: "sealedIban sealedHolderName ibanHash",
  WaitingLine: "data",
  WebhookAttempt: "detail",
  WebhookDelivery: "callbackUrl body",
};

/** References, hashes, codes, settings and staff. docs/personal-data.md says why they stay. */
const NOT_PERSONAL = {
  AccessLink: "tokenHash",
  AccountSync: "fromDate",
  ApiRequest: "protocol method address apiKey refusalCode",
  ApprovalRule: "reason",
  Attachment: "type sha256 uploadedByName removedByName",
  Attempt: "worker code notes",
  AuditEvent: "type actorName actorKey hash",
  AuditHead: "hash",
  Authenticator: "secret",
  BankLine: "date receipt",
  Chargeback: "reference",
  ChatChannel: "sealedUrl errorCode",
  ClosedMonth: "month totals",
  ClosedMonthPart: "lines",
  Credential: "apiKey secretHash sealedSecret",
  DailyTotal: "date category",
  EarlierRecord: "freedByName",
  ErasedCustomer: "hash",
  FileJob: "createdByName periodFrom periodTo",
  FormerId: "key providerReference byName",
  IdempotencyKey: "key fingerprint",
  ImportMapping: "headersHash choices",
  Installation: "timeZone keyCheck sealedIbanKey sealedLinkKey businessName limits sealedErasureKey",
  Item: "reference providerReference",
  ListedReturn: "key date data",
  MailMessage: "kind",
  NotificationTopic: "key",
  Partner: "name",
  PartnerLogo: "dataUrl",
  Payment: "reference providerReference fetchedAs cardMaskedPan cardScheme cardType fingerprint",
  PaymentCase: "proposedByName",
  PayoutRun: "createdByName",
  Proposal: "basis",
  ProviderAccount: "name sealedSettings timeZone dayEndTime",
  ProviderNotice: "key reference",
  Reason: "code labelEn labelTr",
  ReconciledDay: "date",
  Recount: "before",
  RecoveryCode: "codeHash",
  Refund: "protocol apiKey freedByName rule resultCode authCode bankReference statusLinkSalt",
  RefundEvent: "type",
  ReportedRefund: "source key",
  SignInThrottle: "key",
  SpentRandomKey: "randomKey",
  StatementColumns: "columns",
  SyncCursor: "list salesSince cursor",
  SyncDay: "date",
  SyncProblem: "list field refusal",
  SyncState: "source holder failureCause failureMessage",
  User: "email name passwordHash oidcIdentity",
  WaitingLine: "reference source key",
  WebhookDelivery: "type lane track",
  WebhookEndpoint: "url description sealedSecret sealedPreviousSecret",
  WorkerBeat: "name",
};

const NEEDS_NO_CLASS = /\.(id|currency|(?!customer)\w+Id)$/;

test("every text column is classed as a customer's data, which erasure must reach, or as none", () => {
  const schema = readdirSync("prisma/schema")
    .map((file) => readFileSync(`prisma/schema/${file}`, "utf8"))
    .join("\n");
  const columns = [...schema.matchAll(/^model (\w+) \{(.*?)^\}/gms)].flatMap(([, model, body]) =>
    [...body.matchAll(/^ +(\w+) +(?:String|Bytes|Json)\b/gm)].map(([, column]) => `${model}.${column}`),
  );
  const classed = [PERSONAL, NOT_PERSONAL]
    .flatMap(Object.entries)
    .flatMap(([model, names]) => names.split(" ").map((name) => `${model}.${name}`));
  expect(classed.sort()).toEqual(columns.filter((column) => !NEEDS_NO_CLASS.test(column)).sort());
});
