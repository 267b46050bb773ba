const TOKEN = /"(?:[^"\\]|\\.)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s"{}[\],:]+/g;
const MAX_DEPTH = 12;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Indents the JSON body of a stored request or response. It moves only spaces, so that 10.50 stays 10.50. */
export function layOutExchange(text: string): string {
  const start = text.indexOf("{");
  const body = text.slice(start);
  if (start < 0 || !isJson(body)) return text;
  let depth = 0;
  const newLine = (): string => `\n${"  ".repeat(Math.min(depth, MAX_DEPTH))}`;
  const parts = (body.match(TOKEN) ?? []).map((token) => {
    const step = Number(token === "{" || token === "[") - Number(token === "}" || token === "]");
    depth += step;
    if (step < 0) return newLine() + token;
    if (step > 0 || token === ",") return token + newLine();
    return token === ":" ? ": " : token;
  });
  return `${text.slice(0, start).trim()}\n${parts.join("")}`.trim();
}
