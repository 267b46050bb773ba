import type { Metadata } from "next";
import { headers } from "next/headers";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { CustomerPageView } from "@/components/customer-page/customer-page";
import { readCustomerPage } from "@/lib/features/customers/read-customer-page";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { isCustomerPage } from "@/lib/platform/http/customer-page-path";
import { PATH_HEADER } from "@/lib/platform/http/request-headers";

/** The same for every link, so that a chat's preview of one tells nothing. */
export async function generateMetadata(): Promise<Metadata> {
  return { title: { absolute: (await getTranslations("customers.page"))("title") }, manifest: null };
}

export default async function Page({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  // Another spelling of the path would have passed neither the rate limit nor the headers.
  if (!isCustomerPage((await headers()).get(PATH_HEADER))) notFound();
  const page = await readCustomerPage(currentDesk(), (await params).token);
  if (!page) notFound();
  return <CustomerPageView page={page} />;
}
