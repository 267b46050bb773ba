"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { toast } from "sonner";
import { NO_ANSWER, type Outcome, type Problem } from "@/lib/base/errors/problem";
import type { Action } from "@/lib/entry/dashboard/define-action";
import { describeFieldError, describeProblem, fieldErrorsOf } from "@/lib/features/i18n/describe-problem";
import { useLanguage } from "./use-problem-text";

interface ActionOptions<Input, Data> {
  /** A toast to show once the server has agreed. */
  success?: string | ((data: Data, input: Input) => string);
  onSuccess?: (data: Data, input: Input) => void;
  onProblem?: (problem: Problem, input: Input) => void;
  /** For a button with no form round it in which to show `error`. */
  toastProblem?: boolean;
  /** The fields that show their own errors, which `error` then leaves out. */
  fields?: readonly string[];
  /** False when the page is about to be left. */
  refetch?: boolean;
}

export interface ActionState<Input> {
  /** Does nothing while an earlier call is out, so a double click is one call. */
  run: (input: Input) => void;
  pending: boolean;
  problem: Problem | null;
  error: string | null;
  fieldError: (field: string) => string | null;
  reset: () => void;
}

/** Calls a server action, and then has every query on the page fetched again. */
export function useAction<Input, Data>(
  action: Action<Input, Data>,
  options: ActionOptions<Input, Data> = {},
): ActionState<Input> {
  const queryClient = useQueryClient();
  const language = useLanguage();
  const isOut = useRef(false);
  const [pending, setPending] = useState(false);
  const [problem, setProblem] = useState<Problem | null>(null);

  async function call(input: Input): Promise<void> {
    if (isOut.current) return;
    isOut.current = true;
    setPending(true);
    setProblem(null);
    const outcome = await action(input).catch((): Outcome<Data> => ({ ok: false, problem: NO_ANSWER }));
    isOut.current = false;
    setPending(false);
    // A refusal often means that the page is out of date too.
    if (options.refetch !== false) void queryClient.invalidateQueries();
    if (outcome.ok) {
      const { success } = options;
      if (success) toast.success(typeof success === "string" ? success : success(outcome.data, input));
      options.onSuccess?.(outcome.data, input);
    } else {
      setProblem(outcome.problem);
      if (options.toastProblem) toast.error(describeProblem(outcome.problem, language));
      options.onProblem?.(outcome.problem, input);
    }
  }

  const fieldErrors = problem ? fieldErrorsOf(problem) : [];
  const shownAtFields =
    fieldErrors.length > 0 && fieldErrors.every(({ field }) => options.fields?.includes(field));
  return {
    run: (input) => void call(input),
    pending,
    problem,
    error: problem && !shownAtFields ? describeProblem(problem, language) : null,
    fieldError(name) {
      const error = fieldErrors.find(({ field }) => field === name);
      return error ? describeFieldError(error, language) : null;
    },
    reset: () => setProblem(null),
  };
}
