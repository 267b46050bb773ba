import { formatRate } from "@/lib/base/money/tax-rate";
import type { Cell } from "@/lib/base/spreadsheets/cell";
import type { OutgoingSheet } from "@/lib/base/spreadsheets/write-xlsx";
import { refundNumber } from "@/lib/base/text/refund-number";
import type { Connectors } from "@/lib/core/sending/connector";
import { inBothModes } from "@/lib/db/reader-in-mode";
import { readExportSetting } from "@/lib/features/exports/export-setting";
import { amountCell, countCell } from "@/lib/features/exports/export-table";
import type { Language } from "@/lib/features/i18n/describe-problem";
import {
  type AccountReconciliation,
  readPeriodReconciliation,
} from "@/lib/features/reconciliation/read-period-state";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { deskInMode } from "@/lib/platform/context/desk-in-mode";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { factsOf } from "./close-month";
import { compareWithClosed, findClosedMonth, readClosedLines, totalsAsClosed } from "./closed-month";
import { controlsSheet } from "./controls-sheet";
import {
  addUp,
  amountOf,
  difference,
  FIGURES,
  type Line,
  type LineFilter,
  ratesIn,
  type Total,
  type View,
  VIEWS,
} from "./figures";
import { datesOf, type MonthChoice, resolveMonth } from "./month";
import { type LineSlices, readLines } from "./read-lines";
import { readSubjects } from "./read-subjects";
import type { SheetSetting } from "./sheet-setting";

/** One row for each refund, and one for each line of a payment. A figure's column adds up to the summary's total. */
function rowsSheet(setting: SheetSetting, lines: LineSlices): OutgoingSheet {
  const { db, language, nameOf, time, money } = setting;
  const { monthEnd: words, common } = language.messages;
  async function* slices(): AsyncGenerator<Cell[][], void> {
    for await (const slice of lines) {
      const subjectOf = await readSubjects(inBothModes(db.read), slice);
      const groups: [Line, ...Line[]][] = [];
      for (const line of slice) {
        const group = groups.at(-1);
        if (line.number > 0 && group?.[0].number === line.number) group.push(line);
        else groups.push([line]);
      }
      yield groups.map((group) => {
        const [first] = group;
        const { refund, payment } = subjectOf(first);
        const causes = new Set(group.flatMap(({ cause }) => (cause ? words.cause[cause] : [])));
        return [
          refund ? refundNumber(refund) : "",
          payment?.orderId ?? payment?.reference ?? "",
          nameOf(first.accountId) ?? "",
          nameOf(first.partnerId) ?? "",
          refund ? common.refundStatus[refund.status] : "",
          time(refund?.createdAt ?? first.at ?? null),
          time(refund?.settledAt ?? null),
          ...FIGURES.map((figure) =>
            group.some((line) => line.figure === figure) ? money(amountOf(group, { figure })) : "",
          ),
          [...causes].join("; "),
        ];
      });
    }
  }
  const headers = [
    ...[words.rows.refund, words.rows.order, words.account, words.partner, words.rows.status],
    ...[
      words.rows.date,
      words.sheet.settledAt,
      ...FIGURES.map((figure) => words.figure[figure]),
      words.sheet.note,
    ],
  ];
  return { name: words.sheet.rows, headers, slices: slices() };
}

function adjustmentsSheet(setting: SheetSetting, read: () => Promise<Line[]>): OutgoingSheet {
  const { db, language, nameOf, money } = setting;
  const { monthEnd: words, common } = language.messages;
  async function* slices(): AsyncGenerator<Cell[][], void> {
    const lines = await read();
    const subjectOf = await readSubjects(inBothModes(db.read), lines);
    yield lines.map((line) => {
      const { refund, payment } = subjectOf(line);
      const rate = line.rate === undefined ? "" : ` ${formatRate(line.rate, language.locale)}`;
      return [
        refund ? refundNumber(refund) : "",
        payment?.orderId ?? payment?.reference ?? "",
        nameOf(line.accountId) ?? "",
        nameOf(line.partnerId) ?? "",
        refund ? common.refundStatus[refund.status] : "",
        words.figure[line.figure] + rate,
        money(line.amount),
      ];
    });
  }
  const { refund, order, status, amount } = words.rows;
  const headers = [refund, order, words.account, words.partner, status, words.sheet.figure, amount];
  return { name: words.view.adjustments, headers, slices: slices() };
}

/** `read` is called once the rows are written. */
function summarySheet(setting: SheetSetting, read: () => Partial<Record<View, Total[]>>): OutgoingSheet {
  const { month, language, nameOf, money } = setting;
  const { monthEnd: words, common } = language.messages;
  function* slices(): Generator<Cell[][], void> {
    const totals = read();
    const all = Object.values(totals).flat();
    const groupsBy = (key: "accountId" | "partnerId", label: string): [string, string, LineFilter][] =>
      [...new Set(all.map((total) => total[key]))]
        .map((id): [string, string, LineFilter] => [label, nameOf(id) ?? "", { [key]: id }])
        .sort(([, a], [, b]) => a.localeCompare(b, language.locale));
    const groups: [string, string, LineFilter][] = [
      [words.total, "", {}],
      ...groupsBy("accountId", words.account),
      ...groupsBy("partnerId", words.partner),
      ...ratesIn(all).map((rate): [string, string, LineFilter] => [
        words.figure.tax,
        formatRate(rate, language.locale),
        { rate },
      ]),
    ];
    const book = [month.month, month.currency, month.sandbox ? common.sandbox : common.live];
    yield groups.flatMap(([group, name, filter]) =>
      VIEWS.flatMap((view) => {
        const own = totals[view];
        if (!own) return [];
        const cells = FIGURES.map((figure) =>
          "rate" in filter && figure !== "tax" ? "" : money(amountOf(own, { ...filter, figure })),
        );
        return [[group, name, words.view[view], ...cells, ...book]];
      }),
    );
  }
  const { group, name, figures, mode } = words.sheet;
  const headers = [
    group,
    name,
    figures,
    ...FIGURES.map((figure) => words.figure[figure]),
    words.month,
    words.currency,
    mode,
  ];
  return { name: words.sheet.summary, headers, slices: slices(), isFirstTab: true };
}

function reconciliationSheet(
  { language, nameOf }: SheetSetting,
  accounts: AccountReconciliation[],
): OutgoingSheet {
  const { account, reconciliation: words } = language.messages.monthEnd;
  const rows = accounts.map(({ providerAccountId, state, days, daysCompared, openDifferences }) => [
    nameOf(providerAccountId) ?? "",
    words.states[state],
    ...[days, daysCompared, openDifferences].map(countCell),
  ]);
  return {
    name: words.title,
    headers: [account, words.state, words.days, words.daysCompared, words.open],
    slices: [rows],
  };
}

/** A month's workbook. Its summary is added up from its rows as they stream, so the two agree whatever changes meanwhile. */
export async function exportMonth(
  desk: Desk,
  {
    actor,
    language,
    connectors,
    ...choice
  }: { actor: UserActor; language: Language; connectors: Connectors } & MonthChoice,
): Promise<{ fileName: string; sheets: OutgoingSheet[] }> {
  requirePermission(actor, "read");
  requirePermission(actor, "audit.read");
  const { db } = desk;
  const month = await resolveMonth(desk, choice);
  const money = (amount: bigint): Cell => amountCell(amount, month.currency);
  const setting = { ...(await readExportSetting(db.read)), db, month, language, money };
  const inMode = deskInMode(desk, month.sandbox ? "test" : "live");
  const reconciled = await readPeriodReconciliation(inMode, { connectors, ...datesOf(month.month) });
  const closing = await findClosedMonth(db.read, month);
  const closed = closing && totalsAsClosed(closing);
  const comparison = closing && compareWithClosed(readClosedLines(db.read, closing));
  await runWrite(desk, actor, ({ tx, now }) =>
    Promise.resolve(recordAudit(tx, { type: "month.exported", data: factsOf(month), actor, at: now })),
  );

  let today: Total[] = [];
  async function* countedLines(): AsyncGenerator<Line[], void> {
    for await (const lines of readLines(db, month)) {
      today = addUp([...today, ...lines]);
      await comparison?.add(lines);
      yield lines;
    }
  }
  const { nav, sandbox } = language.messages.common;
  return {
    fileName: `${nav.monthEnd} ${month.month} ${month.currency} ${month.sandbox ? sandbox : ""}`,
    sheets: [
      rowsSheet(setting, countedLines()),
      summarySheet(setting, () =>
        closed ? { closed, adjustments: difference(today, closed), today } : { today },
      ),
      ...(comparison ? [adjustmentsSheet(setting, () => comparison.adjustments())] : []),
      controlsSheet(setting),
      reconciliationSheet(setting, reconciled),
    ],
  };
}
