"use client";

import { signOutAction } from "@/lib/entry/dashboard/actions/sign-out";
import { useAction } from "./use-action";

export function useSignOut(): () => void {
  const signOut = useAction(signOutAction, {
    toastProblem: true,
    refetch: false,
    // A full load, so that nothing of this user's stays in memory.
    onSuccess: () => window.location.replace("/sign-in"),
  });
  return () => signOut.run({});
}
