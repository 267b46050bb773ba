import type { ReactNode } from "react";
import { ForgotPassword } from "@/components/sign-in/forgot-password";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { canMail } from "@/lib/features/mail/queue-mail";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { connection } from "next/server";

export const generateMetadata = pageTitle("auth.reset.title");

export default async function ForgotPasswordPage(): Promise<ReactNode> {
  // The build has no desk.
  await connection();
  return <ForgotPassword canMail={canMail(currentDesk())} />;
}
