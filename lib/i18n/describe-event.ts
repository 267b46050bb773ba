import { createTranslator } from "next-intl";
import type { AuditEvents } from "@/lib/audit/audit-event";
import type { FieldChange } from "@/lib/audit/events/payments";
import type { NamedRule, ReasonLabels } from "@/lib/audit/events/setup";
import type { ActorType } from "@/lib/db/models";
import { formatMoney } from "@/lib/money/format-money";
import { describeChanges } from "./describe-changes";
import type { Language } from "./describe-problem";
import { describeRule } from "./describe-rule";
import { formatDate } from "./format-date";
import { reasonLabel } from "./reason-label";

/** An audit event, with its data as stored or already parsed. */
export interface DescribedEvent {
  type: string;
  actorType: ActorType;
  actorName: string;
  data: string | object;
}

interface EventWords {
  sentence: string;
  /** What people and providers said, and what a setting was before. */
  details: string[];
}

type Data = Record<string, unknown>;
type Values = Record<string, string | number>;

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
  const found = path.reduce<unknown>((node, key) => (node as Data | undefined)?.[key], tree);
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
function valuesOf(data: Data, { locale, timeZone, messages }: Language): Values {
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
  if ("labelEn" in data) values.label = reasonLabel(data as unknown as ReasonLabels, locale);
  return values;
}

function detailsOf(type: string, data: Data, language: Language): string[] {
  const t = createTranslator({ ...language, namespace: "audit.details" });
  if (type.startsWith("rule.")) {
    const { rule, before } = data as { rule: NamedRule; before?: NamedRule };
    const earlier = before ? [t("before", { value: describeRule(before, language) })] : [];
    return [describeRule(rule, language), ...earlier];
  }
  if (type.startsWith("reason.")) {
    const both = ({ labelEn, labelTr }: ReasonLabels): string => `${labelEn} / ${labelTr}`;
    const { before, ...labels } = data as unknown as ReasonLabels & { before?: ReasonLabels };
    return before ? [both(labels), t("before", { value: both(before) })] : [];
  }
  if (type === "account.updated") {
    const { changes, changedSecrets } = data as unknown as AuditEvents["account.updated"];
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
  const { changes = [], currency = "" } = data as { changes?: FieldChange[]; currency?: string };
  const changed = type.startsWith("payment.") ? describeChanges(changes, currency, language) : [];
  const said = DETAIL_FIELDS.flatMap((name) => {
    const value = Array.isArray(data[name]) ? data[name].join(", ") : data[name];
    return typeof value === "string" && value !== "" ? [t(name, { value })] : [];
  });
  return [...changed.map((words) => t("changed", words)), ...said];
}

/** An event in plain words. The sentence of "refund.approved" is the message audit.events.refund.approved. */
export function describeEvent(event: DescribedEvent, language: Language): EventWords {
  const { locale, messages } = language;
  const data = (typeof event.data === "string" ? JSON.parse(event.data) : event.data) as Data;
  // A newer server of the same installation can write a type that this one does not know.
  const message = textAt(messages.audit.events, event.type.split(".")) ?? messages.audit.unknownEvent;
  const values = {
    ...valuesOf(data, language),
    actor: describeActor(event, language),
    actorType: event.actorType,
    eventType: event.type,
  };
  return {
    sentence: createTranslator({ locale, messages: { message } })("message", values),
    details: detailsOf(event.type, data, language),
  };
}
