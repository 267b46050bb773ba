import { clsx } from "clsx";
import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import type { Guide } from "@/lib/features/guides/read-guide";

const PROSE = clsx(
  "space-y-3 leading-relaxed break-words [&_a]:link [&_strong]:font-semibold",
  "[&_h2]:pt-4 [&_h2]:text-base [&_h2]:font-semibold [&_h3]:pt-2 [&_h3]:font-semibold",
  "[&_li]:my-1 [&_ol]:list-decimal [&_ol]:pl-5 [&_ul]:list-disc [&_ul]:pl-5",
  "[&_:is(code,kbd)]:font-mono [&_:is(code,kbd)]:text-[0.9em] [&_kbd]:rounded [&_kbd]:border [&_kbd]:px-1",
  "[&_pre]:rounded-md [&_pre]:bg-subtle [&_pre]:p-3 [&_pre]:whitespace-pre-wrap",
  "[&>div]:overflow-x-auto [&>div]:rounded-lg [&>div]:border [&>div]:bg-surface [&_table]:w-full",
  "[&_:is(td,th)]:px-3 [&_:is(td,th)]:py-2 [&_:is(td,th)]:text-left [&_:is(td,th)]:align-top",
  "[&_td]:border-t [&_th]:text-xs [&_th]:font-medium [&_th]:text-muted",
);

export function GuideText({ guide: { locale, title, html } }: { guide: Guide }): ReactNode {
  return (
    <article lang={locale}>
      <PageHeader title={title} />
      <div className={PROSE} dangerouslySetInnerHTML={{ __html: html }} />
    </article>
  );
}
