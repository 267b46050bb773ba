import { parseAsString, parseAsStringLiteral } from "nuqs/server";

export const QUEUE_VIEWS = ["mine", "others", "decided"] as const;

export const queueParameters = {
  view: parseAsStringLiteral(QUEUE_VIEWS).withDefault("mine"),
  batch: parseAsString,
  cursor: parseAsString,
  /** The number of the request in the panel. */
  open: parseAsString,
};
