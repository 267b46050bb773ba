"use client";

import { QueryClientProvider } from "@tanstack/react-query";
import { NuqsAdapter } from "nuqs/adapters/next/app";
import { type ReactNode, useEffect, useState } from "react";
import { Toaster } from "@/components/ui/toaster";
import { createQueryClient } from "./query-client";

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [queryClient] = useState(() => createQueryClient());
  // Tells browser tests that the page now answers to clicks.
  useEffect(() => document.documentElement.setAttribute("data-ready", ""), []);
  return (
    <NuqsAdapter>
      <QueryClientProvider client={queryClient}>
        {children}
        <Toaster />
      </QueryClientProvider>
    </NuqsAdapter>
  );
}
