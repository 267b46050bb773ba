import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

export interface FoundSentence {
  file: string;
  /** With 7 for each value that is filled in. */
  text: string;
  /** What the nearest call round it calls, such as "invalidField" or "desk.log.warn". */
  callee: string;
  /** The property or variable that it is given to. */
  name: string;
}

function textOf(node: ts.Node): string | null {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isTemplateExpression(node)) return null;
  return node.head.text + node.templateSpans.map(({ literal }) => `7${literal.text}`).join("");
}

function sentencesIn(file: string): FoundSentence[] {
  const found: FoundSentence[] = [];
  function visit(node: ts.Node, callee: string, name: string): void {
    const text = textOf(node);
    if (text !== null) {
      if (/[A-Za-z]+,? [a-z]{2,}/.test(text)) found.push({ file, text, callee, name });
      return;
    }
    if (ts.isFunctionLike(node)) callee = name = "";
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) callee = node.expression.getText(source);
    if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node)) name = node.name.getText(source);
    node.forEachChild((child) => visit(child, callee, name));
  }
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  visit(source, "", "");
  return found;
}

/** Every string of several words in the product's source under these folders. */
export function findSentences(...folders: string[]): FoundSentence[] {
  return folders
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
    )
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .flatMap(sentencesIn);
}
