import { parseAsString, parseAsStringLiteral } from "nuqs/server";
import { ATTENTION_VIEWS } from "@/lib/features/attention/attention-views";

export const attentionParams = {
  view: parseAsStringLiteral(ATTENTION_VIEWS).withDefault("all"),
  cursor: parseAsString,
  caseCursor: parseAsString,
  /** The number of the refund in the side panel. */
  open: parseAsString,
};
