import type { ReactNode } from "react";
import { Logo } from "@/components/dashboard/logo";
import { LanguageSwitch } from "@/components/dashboard/preferences";

export default function SignInLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex max-w-md flex-col gap-5 px-4 pt-[9dvh] pb-10">
      <div className="flex items-center justify-between">
        <Logo />
        <LanguageSwitch />
      </div>
      <div className="rounded-xl border bg-surface p-5 shadow-card sm:p-7">{children}</div>
    </main>
  );
}
