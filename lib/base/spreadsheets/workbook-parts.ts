const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Positions among the cell styles below. That of a number is `number` plus its decimals. */
export const STYLE = { text: 1, header: 2, date: 3, number: 4 } as const;

const CUSTOM_FORMATS = ["yyyy\\-mm\\-dd\\ hh:mm:ss", "0", "#,##0.0", "#,##0.00", "#,##0.000", "#,##0.0000"];
export const MAX_STYLED_DECIMALS = 4;
const FIRST_CUSTOM_FORMAT = 164;
const TEXT_FORMAT = 49;

const style = (format: number, font = 0): string =>
  `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;

const STYLES = [
  `<styleSheet xmlns="${MAIN}"><numFmts count="${CUSTOM_FORMATS.length}">`,
  ...CUSTOM_FORMATS.map(
    (code, index) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${code}"/>`,
  ),
  '</numFmts><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>',
  '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>',
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
  `<cellXfs count="${STYLE.date + CUSTOM_FORMATS.length}">${style(0)}${style(TEXT_FORMAT)}${style(TEXT_FORMAT, 1)}`,
  ...CUSTOM_FORMATS.map((_, index) => style(FIRST_CUSTOM_FORMAT + index)),
  '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
].join("");

export const sheetPath = (number: number): string => `xl/worksheets/sheet${number}.xml`;

/** Up to the first row: the header stays in view, and each column has a width and a style for what is typed later. */
export function sheetStart(columns: readonly { width: number; style: number }[]): string {
  const cols = columns.map(
    ({ width, style: id }, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${id}" customWidth="1"/>`,
  );
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  return `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>${cols.join("")}</cols><sheetData>`;
}

export const SHEET_END = "</sheetData></worksheet>";

export interface Tab {
  /** XML already. */
  name: string;
  /** As in its `sheetPath`. */
  number: number;
}

/** Everything in a workbook but its sheets, by path. */
export function workbookParts(tabs: readonly Tab[]): [path: string, content: string][] {
  const each = (write: (number: number, name: string) => string): string =>
    tabs.map(({ number, name }) => write(number, name)).join("");
  const links = (inner: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${inner}</Relationships>`;
  const link = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${LINKS}/${type}" Target="${target}"/>`;
  const typeOf = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${CONTENT}.${type}+xml"/>`;
  const parts = {
    "xl/styles.xml": STYLES,
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}"><bookViews><workbookView/></bookViews><sheets>${each(
      (number, name) => `<sheet name="${name}" sheetId="${number}" r:id="rId${number}"/>`,
    )}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links(
      each((number) => link(`rId${number}`, "worksheet", `worksheets/sheet${number}.xml`)) +
        link("rId0", "styles", "styles.xml"),
    ),
    "_rels/.rels": links(link("rId1", "officeDocument", "xl/workbook.xml")),
    "[Content_Types].xml": [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      typeOf("xl/workbook.xml", "sheet.main") + typeOf("xl/styles.xml", "styles"),
      `${each((number) => typeOf(sheetPath(number), "worksheet"))}</Types>`,
    ].join(""),
  };
  return Object.entries(parts).map(([path, content]) => [path, XML + content]);
}
