"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useRef, useState } from "react";
import { Segmented } from "@/components/ui/choice";
import { Field } from "@/components/ui/field";
import { Checkbox, Input } from "@/components/ui/input";
import type { ConnectorName } from "@/lib/db/models";
import { kindOfAddress, PUBLISHED_ADDRESSES } from "@/lib/features/provider-accounts/published-addresses";

const OFFERS = ["live", "test", "shared"] as const;

type Choice = (typeof OFFERS)[number] | "other" | "none";

interface AddressFieldProps {
  connector: ConnectorName;
  /** An account that exists keeps its mode, so it is offered no address of the other. */
  account?: { test: boolean; urls: Partial<Record<string, string>> };
  error: string | null;
}

/** Nothing is chosen at first, so keys go only where the admin has said. */
export function AddressField({ connector, account, error }: AddressFieldProps): ReactNode {
  const t = useTranslations("accounts");
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState(account?.urls.baseUrl ?? null);
  const published = PUBLISHED_ADDRESSES[connector] ?? {};
  const otherMode = account && (account.test ? "live" : "test");
  const offers = OFFERS.filter((offer) => published[offer] && offer !== otherMode);
  const choice = typed === null ? "none" : (offers.find((offer) => published[offer] === typed) ?? "other");
  const kind = kindOfAddress(typed?.trim());

  function choose(chosen: Choice): void {
    const address = chosen === "other" || chosen === "none" ? undefined : published[chosen];
    setTyped(address ?? "");
    if (!address) input.current?.focus();
  }

  return (
    <div className="flex flex-col gap-2">
      <Field
        label={t("fields.baseUrl")}
        hint={
          account || (kind === "none" && offers.length === 0)
            ? t("hints.baseUrl")
            : t(`address.means.${kind}`)
        }
        error={error}
      >
        {offers.length > 0 && (
          <Segmented<Choice>
            className="self-start"
            label={t("address.label")}
            value={choice}
            onChange={choose}
            options={[...offers, "other" as const].map((value) => ({ value, label: t(`address.${value}`) }))}
          />
        )}
        <Input
          ref={input}
          name="baseUrl"
          inputMode="url"
          autoComplete="off"
          placeholder="https://"
          value={typed ?? ""}
          onChange={({ target }) => setTyped(target.value)}
        />
      </Field>
      {!account && kind === "this_machine" && (
        <Checkbox name="test" label={t("address.isTest")} className="text-[13px]" />
      )}
    </div>
  );
}
