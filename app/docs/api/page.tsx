import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { ApiReference } from "@/components/api-docs/api-reference";
import { openApiDocument } from "@/lib/api/openapi/build-document";
import { pageTitle } from "@/lib/dashboard/page-title";
import { currentDesk } from "@/lib/desk/current-desk";

export const generateMetadata = pageTitle("apiDocs.title");

/** Public, as the OpenAPI document is: a partner's developers have no account. */
export default async function ApiDocsPage(): Promise<ReactNode> {
  const locale = await getLocale();
  return <ApiReference document={openApiDocument(currentDesk(), locale)} />;
}
