import { createTranslator } from "next-intl";
import type { Refund } from "@/lib/db/models";
import type { Language } from "@/lib/features/i18n/describe-problem";
import type { Messages } from "@/lib/features/i18n/messages";

/** The parts of a message, in their order. */
export const SECTIONS = ["approval", "attention", "deadline", "outcome"] as const;
export type Section = (typeof SECTIONS)[number];

export interface Words extends Language {
  t: ReturnType<typeof createTranslator<Messages>>;
}

export function wordsOf(language: Language): Words {
  return { ...language, t: createTranslator(language) };
}

/** One thing to tell of. */
export interface Topic {
  /** The same for as long as it lasts. Nobody is told of one key twice. */
  key: string;
  section: Section;
  /** The page on which it is dealt with, if it has its own. */
  path?: string;
  /** What it is about, such as a refund's number or an account's name. Never a customer: chat shows it. */
  name: string | null;
  describe(words: Words): string;
  money?: { amount: bigint; currency: string };
  refund?: Pick<Refund, "id" | "batchId" | "sandbox">;
  /** The approvers who can do nothing about it. */
  barredIds?: (string | null)[];
  /** It is for this person alone. Any other topic is for the approvers and the chat. */
  requester?: { id: string | null; at: Date };
}

export interface FoundTopic extends Topic {
  pass: number;
  foundAt: Date;
}
