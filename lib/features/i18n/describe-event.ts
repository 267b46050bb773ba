import { createTranslator } from "next-intl";
import * as z from "zod/mini";
import { formatMoney } from "@/lib/base/money/format-money";
import { checkStored, unlessDamaged } from "@/lib/base/text/stored-json";
import { namedLimitSchema } from "@/lib/core/refunds/limit-schema";
import { namedRuleSchema, reasonLabelsSchema } from "@/lib/core/refunds/rule-schema";
import type { ActorType } from "@/lib/db/models";
import {
  accountChangesSchema,
  type EventFields,
  paymentChangesSchema,
  readEventFields,
} from "@/lib/platform/audit/events/event-data";
import type { ReasonLabels } from "@/lib/platform/audit/events/setup";
import { describeChanges } from "./describe-changes";
import { describeLimit } from "./describe-limit";
import type { Language } from "./describe-problem";
import { describeResult } from "./describe-result";
import { describeRule } from "./describe-rule";
import { formatDate, formatMonth } from "./format-date";
import { reasonLabel } from "./reason-label";

/** An audit event, with its data as stored. */
export interface DescribedEvent {
  type: string;
  actorType: ActorType;
  actorName: string;
  data: string;
}

interface EventWords {
  sentence: string;
  /** What people and providers said, and what a setting was before. */
  details: string[];
}

type Values = Record<string, string | number>;

const COLUMN = "AuditEvent.data";
const ruleEventSchema = z.object({ rule: namedRuleSchema, before: z.optional(namedRuleSchema) });
const limitEventSchema = z.object({ limit: namedLimitSchema, before: z.optional(namedLimitSchema) });
const reasonEventSchema = z.extend(reasonLabelsSchema, { before: z.optional(reasonLabelsSchema) });

const DATE_OR_MOMENT = /^\d{4}-\d{2}-\d{2}(T\d{2}:\d{2}:\d{2}(\.\d+)?Z)?$/;
const TIME_FIELDS = ["until", "expiresAt", "restoredAt", "from", "to"];

/** The fields of any event that get a line of their own under its sentence, in this order. */
const DETAIL_FIELDS = [
  "comment",
  "text",
  "note",
  "evidence",
  "message",
  "code",
  "bankReference",
  "otherAccounts",
  "address",
] as const;
const AMOUNT_FIELDS = ["amount", "paidAmount", "overpaid"];
/** What stands in for the fields that the events of earlier releases lack. */
const ABSENT_FIELDS: Values = { updated: 0, test: "false" };

function textAt(tree: unknown, path: readonly string[]): string | undefined {
  const found = path.reduce<unknown>((node, key) => (node as EventFields | undefined)?.[key], tree);
  return typeof found === "string" ? found : undefined;
}

export function describeActor(
  { actorType, actorName }: Pick<DescribedEvent, "actorType" | "actorName">,
  { messages }: Language,
): string {
  if (actorType !== "system") return actorName;
  return textAt(messages.audit.actors, [actorName.replace(" ", "_")]) ?? actorName;
}

/** Each field of the data is a placeholder of the sentence. An absent value selects the case "none". */
function valuesOf(data: EventFields, { locale, timeZone, messages }: Language): Values {
  const values = { ...ABSENT_FIELDS };
  for (const [name, value] of Object.entries(data)) {
    if (value === null) values[name] = "none";
    else if (typeof value === "boolean") values[name] = String(value);
    else if (typeof value === "number" || typeof value === "string") values[name] = value;
  }
  for (const name of TIME_FIELDS) {
    const time = DATE_OR_MOMENT.exec(String(data[name]));
    if (time) values[name] = formatDate(time[0], { style: time[1] ? "datetime" : "date", locale, timeZone });
  }
  for (const name of AMOUNT_FIELDS) {
    const { [name]: amount, currency } = data;
    if (typeof amount !== "number" || typeof currency !== "string") continue;
    values[name] = amount === 0 ? "none" : formatMoney(amount, currency, locale);
  }
  for (const name of ["role", "from", "to"]) {
    const role = textAt(messages.common.role, [String(data[name])]);
    if (role) values[name] = role;
  }
  if (typeof data.month === "string") values.month = formatMonth(data.month, locale);
  if ("labelEn" in data) values.label = reasonLabel(checkStored(COLUMN, reasonLabelsSchema, data), locale);
  return values;
}

function detailsOf(type: string, data: EventFields, language: Language): string[] {
  const t = createTranslator({ ...language, namespace: "audit.details" });
  if (type.startsWith("rule.")) {
    const { rule, before } = checkStored(COLUMN, ruleEventSchema, data);
    const earlier = before ? [t("before", { value: describeRule(before, language) })] : [];
    return [describeRule(rule, language), ...earlier];
  }
  if (type.startsWith("limit.")) {
    const { limit, before } = checkStored(COLUMN, limitEventSchema, data);
    const earlier = before ? [t("before", { value: describeLimit(before, language) })] : [];
    return [describeLimit(limit, language), ...earlier];
  }
  if (type.startsWith("reason.")) {
    const both = ({ labelEn, labelTr }: ReasonLabels): string => `${labelEn} / ${labelTr}`;
    const { before, ...labels } = checkStored(COLUMN, reasonEventSchema, data);
    return before ? [both(labels), t("before", { value: both(before) })] : [];
  }
  if (type === "account.updated") {
    const { changes, changedSecrets } = checkStored(COLUMN, accountChangesSchema, data);
    const { audit, common } = language.messages;
    const nameOf = (field: string): string => textAt(audit.fields, [field]) ?? field;
    const shown = (value: string | null): string =>
      value === null ? common.none : value === "true" ? common.yes : value === "false" ? common.no : value;
    return [
      ...changes.map(({ field, from, to }) =>
        t("changed", { field: nameOf(field), from: shown(from), to: shown(to) }),
      ),
      ...changedSecrets.map((field) => t("secretChanged", { field: nameOf(field) })),
    ];
  }
  const { changes = [], currency = "" } = type.startsWith("payment.")
    ? checkStored(COLUMN, paymentChangesSchema, data)
    : {};
  const changed = describeChanges(changes, currency, language);
  const said = DETAIL_FIELDS.flatMap((name) => {
    const value = Array.isArray(data[name]) ? data[name].join(", ") : data[name];
    if (typeof value !== "string" || value === "") return [];
    return name === "message" ? describeResult(value, language) : t(name, { value });
  });
  return [...changed.map((words) => t("changed", words)), ...said];
}

function sentenceOf(event: DescribedEvent, message: string, data: EventFields, language: Language): string {
  const values = {
    ...valuesOf(data, language),
    actor: describeActor(event, language),
    actorType: event.actorType,
    eventType: event.type,
  };
  return createTranslator({ locale: language.locale, messages: { message } })("message", values);
}

/** An event in plain words. The sentence of "refund.approved" is the message audit.events.refund.approved. */
export function describeEvent(event: DescribedEvent, language: Language): EventWords {
  const { events, unknownEvent, damagedEvent } = language.messages.audit;
  // A newer server of the same installation can write a type that this one does not know.
  const message = textAt(events, event.type.split(".")) ?? unknownEvent;
  return unlessDamaged(
    () => {
      const data = readEventFields(event.data);
      return {
        sentence: sentenceOf(event, message, data, language),
        details: detailsOf(event.type, data, language),
      };
    },
    () => ({ sentence: sentenceOf(event, unknownEvent, {}, language), details: [damagedEvent] }),
  );
}
