import { posix } from "node:path";
import { cleanText, type Sheet } from "./cell";
import { unreadable } from "./file-problem";
import { MAX_SHEETS } from "./limits";
import { type NumberFormat, numberFormatOf } from "./number-format";
import { openZip } from "./open-zip";
import type { Pace } from "./pace";
import { readSheet, type Shared } from "./read-sheet";
import { detachedCopy, unescapeSheetText, walkXml, type XmlVisitor } from "./read-xml";
import { EPOCH_DAYS_1900, EPOCH_DAYS_1904 } from "./serial-date";

const USUAL_WORKBOOK = "xl/workbook.xml";
const MAX_FORMAT_LENGTH = 255;

type Visit = (part: string, visitor: XmlVisitor) => Promise<void>;

interface Link {
  id?: string;
  kind: string;
  part: string;
}

/** What a part links to. The package itself is the part "". */
async function readLinks(visit: Visit, part: string): Promise<Link[]> {
  const folder = posix.dirname(`/${part}`);
  const links: Link[] = [];
  await visit(posix.join(folder, "_rels", `${posix.basename(part)}.rels`).slice(1), {
    open(name, { Id: id, Type: type = "", Target: target = "" }) {
      if (name !== "Relationship") return;
      links.push({ id, kind: posix.basename(type), part: posix.resolve(folder, target).slice(1) });
    },
  });
  return links;
}

async function readStrings(visit: Visit, part: string): Promise<string[]> {
  const strings: string[] = [];
  let [runs, inPhonetics] = ["", false];
  await visit(part, {
    open(name) {
      if (name === "si") runs = "";
      else if (name === "rPh") inPhonetics = true;
    },
    close(name, text) {
      if (name === "t" && !inPhonetics) runs += text;
      else if (name === "si") strings.push(cleanText(detachedCopy(unescapeSheetText(runs))));
      else if (name === "rPh") inPhonetics = false;
    },
  });
  return strings;
}

async function readFormats(visit: Visit, part: string): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  await visit(part, {
    open(name, { numFmtId = "0", formatCode = "" }) {
      const id = Number(numFmtId);
      if (name === "numFmt") codes.set(id, formatCode.slice(0, MAX_FORMAT_LENGTH));
      else if (name === "cellXfs") inCellStyles = true;
      else if (name === "xf" && inCellStyles) formats.push(numberFormatOf(id, codes.get(id)));
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  });
  return formats;
}

/** The visible sheets of an XLSX file. */
export async function openWorkbook(bytes: Uint8Array, pace: Pace): Promise<Sheet[]> {
  const archive = await openZip(bytes);
  const visit: Visit = async (part, visitor) => {
    const walk = walkXml(archive.read(part), visitor);
    while (!(await walk.next()).done) await pace();
  };

  const roots = archive.has("_rels/.rels") ? await readLinks(visit, "") : [];
  const workbook = roots.find(({ kind }) => kind === "officeDocument")?.part ?? USUAL_WORKBOOK;
  if (!archive.has(workbook) || !workbook.endsWith(".xml")) throw unreadable("not_a_table");

  let isWorkbook = false;
  const listed: { name: string; id?: string }[] = [];
  const shared: Shared = { strings: [], formats: [], epochDays: EPOCH_DAYS_1900 };
  await visit(workbook, {
    open(tag, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      isWorkbook ||= tag === "workbook";
      if (tag === "workbookPr" && (date1904 === "1" || date1904 === "true"))
        shared.epochDays = EPOCH_DAYS_1904;
      if (tag !== "sheet" || state !== "visible") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      if (listed.push({ name: name.slice(0, 100), id }) > MAX_SHEETS) {
        throw unreadable("too_many_sheets", { limit: MAX_SHEETS });
      }
    },
  });
  // A Word file is such a package too.
  if (!isWorkbook) throw unreadable("not_a_table");
  const links = await readLinks(visit, workbook);
  const partOf = (kind: string): string | undefined =>
    links.find((link) => link.kind === kind && archive.has(link.part))?.part;
  const [strings, styles] = [partOf("sharedStrings"), partOf("styles")];
  if (strings) shared.strings = await readStrings(visit, strings);
  if (styles) shared.formats = await readFormats(visit, styles);

  const parts = new Set<string>();
  return listed.flatMap(({ name, id }) => {
    const part = links.find((link) => link.id === id && link.kind === "worksheet")?.part;
    // A part that is listed many times would be unpacked many times.
    if (!part || parts.has(part.toLowerCase())) return [];
    parts.add(part.toLowerCase());
    const rows: Sheet["rows"] = () => readSheet(archive.read(part), shared);
    return [{ name, separator: null, epochDays: shared.epochDays, rows }];
  });
}
