"use client";

import type { ReactNode } from "react";
import { PageFailed } from "@/components/dashboard/page-problem";

export default function Failed({ error }: { error: { digest?: string } }): ReactNode {
  return (
    <main className="pt-[15dvh]">
      <PageFailed error={error} />
    </main>
  );
}
