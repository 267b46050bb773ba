import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getLocale, getTranslations } from "next-intl/server";
import { cache, type ReactNode } from "react";
import { GuideText } from "@/components/guides/guide-text";
import { Alert } from "@/components/ui/alert";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { readGuide } from "@/lib/features/guides/read-guide";

interface Props {
  params: Promise<{ guide: string }>;
}

const guideNamed = cache(async (name: string) => {
  await requirePage("read");
  return (await readGuide(name, await getLocale())) ?? notFound();
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await guideNamed((await params).guide)).title };
}

export default async function Page({ params }: Props): Promise<ReactNode> {
  const guide = await guideNamed((await params).guide);
  const t = await getTranslations("common");
  return (
    <div className="flex max-w-3xl flex-col gap-4">
      {guide.locale !== (await getLocale()) && <Alert tone="info">{t("onlyInEnglish")}</Alert>}
      <GuideText guide={guide} />
    </div>
  );
}
