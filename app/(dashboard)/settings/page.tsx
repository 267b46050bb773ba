import { redirect } from "next/navigation";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export default async function SettingsPage(): Promise<never> {
  await requirePage("user.manage");
  redirect("/settings/users");
}
