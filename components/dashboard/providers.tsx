"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { NuqsAdapter } from "nuqs/adapters/next/app";
import { type ReactNode, useEffect, useState } from "react";
import { Toaster } from "@/components/ui/toaster";

/** Long enough that what the server rendered is not fetched again at once. */
const FRESH_MS = 2000;

function createQueryClient(): QueryClient {
  // Polling is the retry. A server on the same machine or network answers while the browser calls itself offline.
  return new QueryClient({
    defaultOptions: { queries: { staleTime: FRESH_MS, retry: false, networkMode: "always" } },
  });
}

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [queryClient] = useState(createQueryClient);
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
