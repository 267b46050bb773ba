import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Logo } from "@/components/dashboard/logo";
import { LanguageSwitch } from "@/components/dashboard/preferences";
import { buttonClass } from "@/components/ui/button-class";
import { Link } from "@/components/ui/link";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { translatorFor } from "@/lib/entry/api/openapi/build-document";
import type { OpenApiDocument } from "@/lib/entry/api/openapi/document-types";
import { listOperations } from "@/lib/entry/api/openapi/list-operations";
import { PROBLEM_WORDS, type ProblemCode } from "@/lib/entry/api/openapi/problem-codes";
import { FieldList, fieldsOf } from "./field-list";
import { OperationView } from "./operation-view";
import { Code, Prose } from "./prose";

/** The bodies of requests, which are shown with their routes. */
const REQUEST_SCHEMAS = ["NewPayment", "Settlement", "NewRefund"];

interface Chapter {
  id: string;
  title: string;
  entries: { id: string; title: string }[];
  content: ReactNode;
}

function ErrorCodes(): ReactNode {
  const say = translatorFor(useLocale());
  return (
    <dl className="max-w-3xl divide-y border-t text-[13px]">
      {(Object.keys(PROBLEM_WORDS) as ProblemCode[]).map((code) => (
        <div
          key={code}
          id={code}
          className="grid scroll-mt-16 gap-x-4 py-2 target:bg-accent-soft md:grid-cols-[19.5rem_1fr]"
        >
          <dt className="font-mono wrap-anywhere">
            <span className="text-muted">{HTTP_STATUS_OF_ERROR[code]}</span> {code}
          </dt>
          <dd>
            <Prose text={say(PROBLEM_WORDS[code])} className="text-muted" />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function useChapters(document: OpenApiDocument): Chapter[] {
  const t = useTranslations("apiDocs");
  const sections = document.tags.map((tag) => {
    const operations = listOperations(document).filter(({ tags }) => tags.includes(tag.name));
    return {
      id: tag.name.toLowerCase(),
      title: tag["x-displayName"],
      entries: operations.map(({ operationId, summary }) => ({ id: operationId, title: summary })),
      content: (
        <>
          <Prose text={tag.description} className="mb-5 text-muted" />
          {operations.map((operation) => (
            <OperationView key={operation.operationId} document={document} operation={operation} />
          ))}
        </>
      ),
    };
  });
  const objects = Object.entries(document.components.schemas)
    .filter(([name]) => !REQUEST_SCHEMAS.includes(name))
    .map(([name, schema]) => (
      <article key={name} id={name} className="max-w-3xl scroll-mt-16 border-t py-5">
        <h3 className="text-base font-semibold">{name}</h3>
        <FieldList fields={fieldsOf(schema)} />
      </article>
    ));
  // Objects and error codes belong to our API, so they come before the providers' protocols.
  const ours = sections.findIndex(({ id }) => id === "service") + 1;
  return [
    ...sections.slice(0, ours),
    { id: "objects", title: t("objects"), entries: [], content: objects },
    { id: "errors", title: t("errors"), entries: [], content: <ErrorCodes /> },
    ...sections.slice(ours),
  ];
}

function Contents({ chapters }: { chapters: Chapter[] }): ReactNode {
  const t = useTranslations("apiDocs");
  return (
    <nav
      aria-label={t("contents")}
      className="pt-5 text-[13px] lg:sticky lg:top-13 lg:max-h-[calc(100dvh-3.25rem)] lg:self-start lg:overflow-y-auto lg:py-7"
    >
      <ul className="flex flex-wrap gap-x-4 lg:flex-col lg:flex-nowrap lg:gap-y-2">
        {chapters.map(({ id, title, entries }) => (
          <li key={id}>
            <a href={`#${id}`} className="block py-1 font-semibold hover:text-accent">
              {title}
            </a>
            {entries.map((entry) => (
              <a
                key={entry.id}
                href={`#${entry.id}`}
                className="block py-1 pl-3 text-muted hover:text-ink max-lg:hidden"
              >
                {entry.title}
              </a>
            ))}
          </li>
        ))}
      </ul>
    </nav>
  );
}

export function ApiReference({ document }: { document: OpenApiDocument }): ReactNode {
  const t = useTranslations("apiDocs");
  const chapters = useChapters(document);
  return (
    <div className="min-h-dvh bg-surface">
      <header className="sticky top-0 z-10 flex h-13 items-center justify-between gap-3 border-b bg-surface px-4 sm:px-6">
        <Link href="/" title={t("dashboard")} className="flex rounded">
          <Logo />
        </Link>
        <LanguageSwitch />
      </header>
      <div className="mx-auto grid max-w-[88rem] gap-x-10 px-4 sm:px-6 lg:grid-cols-[15rem_minmax(0,1fr)]">
        <Contents chapters={chapters} />
        <main className="min-w-0 py-7">
          <div className="mb-4 flex flex-wrap items-center justify-between gap-3">
            <h1 className="text-2xl font-semibold tracking-tight">{t("title")}</h1>
            <a href="/api/v1/openapi.json" download className={buttonClass({})}>
              {t("download")}
            </a>
          </div>
          <Prose text={document.info.description} />
          <p className="mt-2">
            {t("baseUrl")}: <Code>{document.servers[0]?.url}</Code>
          </p>
          {chapters.map(({ id, title, content }) => (
            <section key={id} id={id} className="mt-10 scroll-mt-16">
              <h2 className="mb-2 text-xl font-semibold tracking-tight">{title}</h2>
              {content}
            </section>
          ))}
        </main>
      </div>
    </div>
  );
}
