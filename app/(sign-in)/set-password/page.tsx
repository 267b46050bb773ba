import type { ReactNode } from "react";
import { SetPassword } from "@/components/sign-in/set-password";
import { pageTitle } from "@/lib/entry/dashboard/page-title";

export const generateMetadata = pageTitle("auth.link.password_reset.title");

export default function SetPasswordPage(): ReactNode {
  return <SetPassword />;
}
