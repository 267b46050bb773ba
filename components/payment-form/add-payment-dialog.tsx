"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Alert } from "@/components/ui/alert";
import { NO_AMOUNT } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { useNow } from "@/components/ui/date-time";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, ignoreHeldEnter } from "@/components/ui/form";
import { Input, Select } from "@/components/ui/input";
import { CURRENCIES } from "@/lib/base/money/currency";
import { addPaymentAction } from "@/lib/entry/dashboard/actions/payments";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { wallTimeOf, withCurrency } from "./sale-draft";
import { SaleFields } from "./sale-fields";
import { useSaleForm } from "./use-sale-form";

type Options = QueryData<"payments.entryOptions">;

interface AddPaymentFormProps {
  options: Options;
  usualPartner: Options["partners"][number];
  onClose: () => void;
}

function AddPaymentForm({ options, usualPartner, onClose }: AddPaymentFormProps): ReactNode {
  const t = useTranslations("payments");
  const common = useTranslations("common");
  const router = useRouter();
  const { locale, timeZone } = useLanguage();
  const [partner, setPartner] = useState(usualPartner);
  const form = useSaleForm({
    currency: options.currency,
    amount: NO_AMOUNT,
    paidAt: wallTimeOf(useNow(), timeZone),
    orderId: "",
    providerAccount: usualPartner.defaultAccountId,
    providerReference: "",
    customerName: "",
    customerEmail: "",
    customerId: "",
    lines: [],
    shipping: NO_AMOUNT,
    shippingTaxRate: "",
  });
  // The reference makes a repeat harmless: the same payment again is not recorded twice.
  const add = useAction(addPaymentAction, {
    fields: ["reference", ...form.fields],
    success: ({ created }, { input }) =>
      t(created ? "add.done" : "add.known", { reference: input.reference }),
    onSuccess({ id }) {
      onClose();
      router.push(`/payments/${id}`);
    },
  });

  function submit(field: (name: string) => string): void {
    const sale = form.read();
    const own = { reference: field("reference").trim(), currency: form.draft.currency };
    if (sale) add.run({ partnerId: partner.id, input: { ...sale, ...own } });
  }

  function choosePartner(partnerId: string): void {
    const chosen = options.partners.find(({ id }) => id === partnerId) ?? partner;
    setPartner(chosen);
    form.change({ providerAccount: chosen.defaultAccountId });
  }

  const slots = {
    first: (
      <Field label={t("fields.reference")} hint={t("add.referenceHint")} error={add.fieldError("reference")}>
        <Input name="reference" autoComplete="off" autoFocus />
      </Field>
    ),
    currency: (
      <Field label={t("fields.currency")}>
        <Select
          value={form.draft.currency}
          onChange={({ target }) => form.change(withCurrency(form.draft, target.value, locale))}
        >
          {CURRENCIES.map((code) => (
            <option key={code}>{code}</option>
          ))}
        </Select>
      </Field>
    ),
    partner: options.partners.length > 1 && (
      <Field label={t("fields.partner")}>
        <Select value={partner.id} onChange={({ target }) => choosePartner(target.value)}>
          {options.partners.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
    ),
  };
  return (
    <Form onSubmit={submit} onKeyDown={ignoreHeldEnter}>
      <SaleFields form={form} action={add} accounts={partner.accounts} slots={slots} />
      {add.error && <Alert tone="danger">{add.error}</Alert>}
      <DialogActions>
        <Button onClick={onClose}>{common("cancel")}</Button>
        <Button type="submit" variant="primary" pending={add.pending}>
          {t("add.confirm")}
        </Button>
      </DialogActions>
    </Form>
  );
}

export function AddPaymentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations("payments.add");
  const query = useLiveQuery("payments.entryOptions", {}, { pollMs: false });
  return (
    <Dialog open size="lg" onClose={onClose} title={t("button")} description={t("text")}>
      <Loaded query={query}>
        {(options) =>
          options.partners[0] ? (
            <AddPaymentForm options={options} usualPartner={options.partners[0]} onClose={onClose} />
          ) : (
            <Alert>{t("noPartner")}</Alert>
          )
        }
      </Loaded>
    </Dialog>
  );
}
