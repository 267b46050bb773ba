"use client";

import { useSearchParams } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { PageHeader } from "@/components/ui/page-header";
import { previewErasureAction } from "@/lib/entry/dashboard/actions/personal-data";
import { CustomerCard, type Found } from "./customer-card";
import { RetentionCard } from "./retention-card";

export function PersonalData(): ReactNode {
  const t = useTranslations("personalData");
  const common = useTranslations("common");
  const paymentId = useSearchParams().get("payment");
  const [found, setFound] = useState<Found | null>(null);
  const find = useAction(previewErasureAction, {
    fields: ["email"],
    refetch: false,
    onSuccess: (preview, customer) => setFound({ customer, preview }),
    onProblem: () => setFound(null),
  });
  const findByPayment = useEffectEvent((id: string) => find.run({ paymentId: id }));
  useEffect(() => {
    if (paymentId) findByPayment(paymentId);
  }, [paymentId]);

  return (
    <div className="max-w-2xl">
      <PageHeader title={common("nav.personalData")} description={t("description")} />
      <div className="flex flex-col gap-4">
        <Card title={t("find.title")}>
          <Form onSubmit={(field) => find.run({ email: field("email") })}>
            <Field label={t("find.email")} hint={t("find.hint")} error={find.fieldError("email")}>
              <Input name="email" type="email" autoComplete="off" />
            </Field>
            {find.error && <Alert tone="danger">{find.error}</Alert>}
            <div>
              <Button type="submit" variant="primary" pending={find.pending}>
                {t("find.submit")}
              </Button>
            </div>
          </Form>
        </Card>
        {found && <CustomerCard {...found} onFind={find.run} />}
        <RetentionCard />
      </div>
    </div>
  );
}
