import { isUtf8 } from "node:buffer";
import { quoted, unreadable } from "./file-problem";

const SAMPLE_BYTES = 4096;
const TURKISH_PAGE = "windows-1254";
const OFFERED = [TURKISH_PAGE, "windows-1252", "windows-1250", "windows-1251", "utf-8"];

/** The bytes of çğıöşü, âîû and their capitals in Windows-1254, and of its usual punctuation. */
const TURKISH_LETTERS = new Set(Buffer.from("e7f0fdf6fefce2eefbc7d0ddd6dedcc2cedb", "hex"));
const PUNCTUATION = new Set(Buffer.from("808591929394959697a0", "hex"));

function markedEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  // Without a mark, UTF-16 shows by the zero byte beside each plain letter.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > sample.length / 4 && even < odd / 10) return "utf-16le";
  if (even > sample.length / 4 && odd < even / 10) return "utf-16be";
  return null;
}

function requireText(bytes: Uint8Array): void {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > 2 + sample.length / 50) throw unreadable("not_a_table");
}

/** Any bytes are valid Windows-1254, so only letters that Turkish really uses count as a sign of it. */
function looksTurkish(bytes: Uint8Array): boolean {
  let balance = 0;
  for (let index = 0; index < bytes.length; index += 1) {
    const byte = bytes[index] ?? 0;
    if (byte < 0x80 || PUNCTUATION.has(byte)) continue;
    // A Turkish letter in UTF-8: the file mixes two encodings.
    if (byte >= 0xc3 && byte <= 0xc5 && ((bytes[index + 1] ?? 0) & 0xc0) === 0x80) return false;
    balance += TURKISH_LETTERS.has(byte) ? 1 : -2;
  }
  return balance >= 0;
}

interface EncodingQuestion {
  about: "encoding";
  options: { value: string; reading: string }[];
  example: { column: string; row: number; value: string };
}

function encodingQuestion(bytes: Uint8Array): EncodingQuestion {
  const at = bytes.findIndex((byte) => byte >= 0x80);
  const lineStart = bytes.lastIndexOf(0x0a, at) + 1;
  const piece = bytes.subarray(Math.max(lineStart, at - 15), at + 30);
  const readingIn = (encoding: string): string =>
    quoted(new TextDecoder(encoding).decode(piece).split(/[\r\n]/)[0] ?? "");
  const row = bytes.subarray(0, at).reduce((count, byte) => count + Number(byte === 0x0a), 1);
  return {
    about: "encoding",
    options: OFFERED.map((value) => ({ value, reading: readingIn(value) })),
    example: { column: "", row, value: readingIn(TURKISH_PAGE) },
  };
}

/** The encoding of a text file, and the question if its bytes do not tell. */
export function findEncoding(
  bytes: Uint8Array,
  chosen?: string,
): { encoding?: string; question?: EncodingQuestion } {
  const marked = markedEncoding(bytes);
  if (marked) return { encoding: marked };
  requireText(bytes);
  if (isUtf8(bytes)) return { encoding: chosen ?? "utf-8" };
  if (looksTurkish(bytes)) return { encoding: chosen ?? TURKISH_PAGE };
  return { encoding: chosen, question: encodingQuestion(bytes) };
}

const PIECE_BYTES = 64 * 1024;

export function* decodeInPieces(bytes: Uint8Array, encoding: string): Generator<string, void> {
  const decoder = new TextDecoder(encoding);
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const end = start + PIECE_BYTES;
    yield decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length });
  }
}
