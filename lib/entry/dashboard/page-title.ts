import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";

type Translate = Awaited<ReturnType<typeof getTranslations<never>>>;

/** A page's `generateMetadata`, when its title is one message. */
export function pageTitle(key: Parameters<Translate>[0]): () => Promise<Metadata> {
  return async () => ({ title: (await getTranslations())(key) });
}
