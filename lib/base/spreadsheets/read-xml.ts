import { SaxesParser } from "saxes";
import { unreadable } from "./file-problem";

const MAX_DEPTH = 64;
/** The parser keeps a tag's attributes, and a run of text, until they end. */
const MAX_BYTES_WITHOUT_TAG = 1024 * 1024;

export type Attributes = Record<string, string | undefined>;

export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(name: string, text: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Walks through a part of a workbook, and pauses after each piece. Entities are never expanded. */
export async function* walkXml(
  pieces: AsyncIterable<Uint8Array>,
  visitor: XmlVisitor,
): AsyncGenerator<void, void> {
  const parser = new SaxesParser<{ xmlns: false; position: false }>({ xmlns: false, position: false });
  const decoder = new TextDecoder();
  const refuse = (): never => {
    throw unreadable("broken_workbook");
  };
  let [text, depth, sinceTag] = ["", 0, 0];
  parser.on("error", refuse);
  parser.on("doctype", refuse);
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("opentag", ({ name, attributes }) => {
    if ((depth += 1) > MAX_DEPTH) refuse();
    text = "";
    sinceTag = 0;
    visitor.open(withoutPrefix(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth -= 1;
    visitor.close?.(withoutPrefix(name), text);
  });
  for await (const piece of pieces) {
    if ((sinceTag += piece.length) > MAX_BYTES_WITHOUT_TAG) refuse();
    parser.write(decoder.decode(piece, { stream: true }));
    yield;
  }
  parser.close();
}

/** A workbook writes the characters that XML cannot hold as _x000D_. */
export function unescapeSheetText(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([0-9a-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The parser's texts are views of the piece that they came from, and would keep all the XML in memory. */
export function detachedCopy(text: string): string {
  return JSON.parse(JSON.stringify(text)) as string;
}
