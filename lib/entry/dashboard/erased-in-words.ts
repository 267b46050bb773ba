import { getTranslations } from "next-intl/server";
import { ERASED } from "@/lib/base/text/erased";
import { toJson } from "./json";

/** The mark of an erasure can stand in any text, so it is put into the page's language here and not by each screen. */
export async function withErasedInWords(result: unknown): Promise<unknown> {
  const json = JSON.stringify(toJson(result));
  if (!json.includes(ERASED)) return result;
  const t = await getTranslations("personalData");
  return JSON.parse(json.replaceAll(ERASED, t("erased")));
}
