"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/input";
import { addTransferAccountAction } from "@/lib/entry/dashboard/actions/ibans";

interface TransferAccount {
  /** Undefined until they are known. */
  accounts: { id: string; name: string }[] | undefined;
  accountId: string | undefined;
  choose: (accountId: string) => void;
}

/** The manual account that is to pay a transfer: the likeliest, until another is chosen. */
export function useTransferAccount(paymentId: string, enabled = true): TransferAccount {
  const [chosen, choose] = useState<string>();
  const accounts = useLiveQuery("refunds.transferAccounts", { paymentId }, { enabled, pollMs: false }).data;
  return { accounts, accountId: enabled ? (chosen ?? accounts?.[0]?.id) : undefined, choose };
}

function NoAccount({ test }: { test: boolean }): ReactNode {
  const t = useTranslations("ibans.account");
  const mayAdd = useCan("account.manage");
  const add = useAction(addTransferAccountAction, { toastProblem: true });
  const name = t(test ? "testName" : "name");
  const button = (
    <Button size="sm" pending={add.pending} onClick={() => add.run({ name, test })}>
      {t("add")}
    </Button>
  );
  return (
    <Alert tone="warning" action={mayAdd && button}>
      {t(mayAdd ? "none" : "askAdmin")}
    </Alert>
  );
}

export function TransferAccountField({
  accounts,
  accountId,
  choose,
  sandbox,
}: TransferAccount & { sandbox: boolean }): ReactNode {
  const t = useTranslations("ibans.account");
  if (accounts?.length === 0) return <NoAccount test={sandbox} />;
  return (
    <Field label={t("label")}>
      <Select value={accountId ?? ""} onChange={({ target }) => choose(target.value)}>
        {accounts?.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
}
