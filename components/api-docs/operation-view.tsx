import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { CopyButton } from "@/components/ui/copy-button";
import type {
  Content,
  JsonSchema,
  OpenApiDocument,
  ResponseObject,
} from "@/lib/entry/api/openapi/document-types";
import { curlOf, type ListedOperation } from "@/lib/entry/api/openapi/list-operations";
import { FieldList, fieldsOf, FoldedFields, nameOf, TypeName } from "./field-list";
import { Prose } from "./prose";

const schemaOf = (content: Content = {}): JsonSchema | undefined => Object.values(content)[0]?.schema;

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h4 className="border-b pb-1.5 text-[13px] font-semibold">{title}</h4>
      {children}
    </div>
  );
}

function ResponseRow({ status, response }: { status: string; response: ResponseObject }): ReactNode {
  const t = useTranslations("apiDocs");
  const [schema, codes] = [schemaOf(response.content), response["x-codes"]];
  return (
    <li className="flex gap-3 py-2">
      <span className="w-9 shrink-0 font-mono font-semibold">{status === "default" ? "…" : status}</span>
      <div className="min-w-0 flex-1">
        {codes ? (
          <p className="flex flex-wrap gap-x-3 gap-y-1.5">
            {codes.map((code) => (
              <a key={code} className="link font-mono wrap-anywhere" href={`#${code}`}>
                {code}
              </a>
            ))}
          </p>
        ) : (
          <>
            <div className="flex flex-wrap gap-x-2">
              {schema?.$ref && <TypeName schema={schema} />}
              <Prose text={response.description} className="text-muted" />
            </div>
            {schema && <FoldedFields label={t("body")} fields={fieldsOf(schema)} />}
          </>
        )}
      </div>
    </li>
  );
}

function Example({ command }: { command: string }): ReactNode {
  const t = useTranslations("apiDocs");
  return (
    <div className="min-w-0 self-start rounded-lg border bg-subtle xl:sticky xl:top-17">
      <div className="flex items-center justify-between border-b px-3 py-2 text-xs font-medium text-muted">
        {t("example")}
        <CopyButton value={command} label={t("example")} />
      </div>
      <pre className="p-3 font-mono text-xs leading-relaxed wrap-anywhere whitespace-pre-wrap">{command}</pre>
    </div>
  );
}

export function OperationView({
  document,
  operation,
}: {
  document: OpenApiDocument;
  operation: ListedOperation;
}): ReactNode {
  const t = useTranslations("apiDocs");
  const { operationId, summary, description, method, path, parameters, requestBody, responses } = operation;
  const given = schemaOf(requestBody?.content);
  const body = given && (document.components.schemas[nameOf(given) ?? ""] ?? given);
  return (
    <article id={operationId} className="scroll-mt-16 border-t py-7">
      <h3 className="text-base font-semibold">{summary}</h3>
      <p className="mt-1.5 flex items-center gap-2">
        <Badge tone={method === "GET" ? "info" : "accent"}>{path ? method : t("webhook")}</Badge>
        {path && <code className="font-mono text-[13px] wrap-anywhere">{path}</code>}
      </p>
      <div className="mt-4 grid gap-x-8 gap-y-5 xl:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-5">
          <Prose text={description} />
          {parameters.length > 0 && (
            <Part title={t("parameters")}>
              <FieldList fields={parameters.map((parameter) => ({ ...parameter, place: parameter.in }))} />
            </Part>
          )}
          {body && (
            <Part title={t("body")}>
              <FieldList fields={fieldsOf(body, { marksRequired: path !== null })} />
            </Part>
          )}
          <Part title={t("responses")}>
            <ul className="divide-y text-[13px]">
              {Object.entries(responses).map(([status, response]) => (
                <ResponseRow key={status} status={status} response={response} />
              ))}
            </ul>
          </Part>
        </div>
        {path && <Example command={curlOf(document.servers[0]?.url.replace(/\/$/, "") ?? "", operation)} />}
      </div>
    </article>
  );
}
