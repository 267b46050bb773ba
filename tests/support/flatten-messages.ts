import {
  isLiteralElement,
  isTagElement,
  type MessageFormatElement,
  parse,
} from "@formatjs/icu-messageformat-parser";

/** Every message with its dotted key. */
export function flattenMessages(tree: object, prefix = ""): [key: string, message: string][] {
  return Object.entries(tree).flatMap(([key, value]: [string, string | object]) =>
    typeof value === "string" ? [[prefix + key, value]] : flattenMessages(value, `${prefix}${key}.`),
  );
}

function textOf(elements: MessageFormatElement[]): string[] {
  return elements.flatMap((element) => {
    if (isLiteralElement(element)) return element.value;
    if (isTagElement(element)) return textOf(element.children);
    return "options" in element ? Object.values(element.options).flatMap(({ value }) => textOf(value)) : [];
  });
}

/** What people can read of a message: all its cases, without the names of placeholders. */
export function wordsOfMessage(message: string): string {
  return textOf(parse(message)).join(" ");
}
