import { createTranslator } from "next-intl";
import type { Problem } from "@/lib/base/errors/problem";
import type { Cause } from "@/lib/base/spreadsheets/file-problem";
import { describeFieldError, describeProblem, fieldErrorsOf, type Language } from "./describe-problem";
import type { Messages } from "./messages";

type FieldName = keyof Messages["files"]["fields"];

/** The column behind a field of a payment or refund: "items.2.name" is item_name. */
function fieldNameOf(path: string): string {
  return path
    .replace(/^items(\.\d+)?$/, "item.reference")
    .replace(/^items\.\d+/, "item")
    .replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
    .replaceAll(".", "_");
}

/** Spreadsheets and programs read these Turkish headers by name, so they stay as they were released. */
const RELEASED_HEADERS: Partial<Record<FieldName, string>> = {
  item_reference: "Kalem referansı",
  item_name: "Kalem adı",
  item_quantity: "Kalem adedi",
  item_amount: "Kalem tutarı",
  item_provider_reference: "Kalem sağlayıcı referansı",
  environment: "Ortam",
  method: "Yöntem",
  settled_at: "Sonuçlanma zamanı",
};

/** A column's header in the files that we write: its documented name in English, its label in Turkish. */
export function headerOf(name: FieldName, { locale, messages }: Language): string {
  return locale === "en" ? name : (RELEASED_HEADERS[name] ?? messages.files.fields[name]);
}

/** Gives the sentence for what is wrong with a file or with one of its rows. */
export function fileProblemDescriber(language: Language): (problem: Problem) => string {
  const { locale, messages } = language;
  const t = createTranslator({ locale, messages, namespace: "files.problems" });
  const labels: Partial<Record<string, string>> = messages.files.fields;
  return (problem) => {
    const { cause, ...facts } = problem.data;
    if (problem.code === "unreadable_file" && typeof cause === "string") {
      return t(cause as Cause, facts as Record<string, string | number>);
    }
    const errors = fieldErrorsOf(problem).map((error) =>
      [labels[fieldNameOf(error.field)] ?? [], describeFieldError(error, language)].flat().join(": "),
    );
    return errors.length > 0 ? [...new Set(errors)].join(" ") : describeProblem(problem, language);
  };
}
