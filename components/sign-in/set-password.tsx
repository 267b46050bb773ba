"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { type ReactNode, useState, useSyncExternalStore } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useProblemText } from "@/components/dashboard/use-problem-text";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { SkeletonRows } from "@/components/ui/skeleton";
import { NO_ANSWER } from "@/lib/base/errors/problem";
import { readLinkAction, redeemLinkAction } from "@/lib/entry/dashboard/actions/sign-in";
import { NewPasswordField } from "./new-password-field";
import { Step } from "./step";
import { submitCredentials } from "./submit-credentials";

type OpenLink = Extract<Awaited<ReturnType<typeof readLinkAction>>, { ok: true }>["data"];

function watchFragment(onChange: () => void): () => void {
  window.addEventListener("hashchange", onChange);
  return () => window.removeEventListener("hashchange", onChange);
}

function PasswordForm({ token, link: { purpose, user } }: { token: string; link: OpenLink }): ReactNode {
  const t = useTranslations("auth");
  const [entering, setEntering] = useState(false);
  const redeem = useAction(redeemLinkAction, {
    fields: ["name", "email", "password"],
    refetch: false,
    onSuccess({ email }, { password }) {
      setEntering(true);
      // Should this fail, the overview leads to the ordinary sign-in.
      void submitCredentials("password", { email, password }).then(() => window.location.replace("/"));
    },
  });
  return (
    <Step title={t(`link.${purpose}.title`, { name: user?.name ?? "" })} text={t(`link.${purpose}.text`)}>
      <Form
        onSubmit={(field) =>
          redeem.run({ token, name: field("name"), email: field("email"), password: field("password") })
        }
      >
        {!user && (
          <Field label={t("name")} error={redeem.fieldError("name")}>
            <Input name="name" autoComplete="name" autoFocus />
          </Field>
        )}
        <Field label={t("email")} error={redeem.fieldError("email")}>
          <Input
            name="email"
            type="email"
            autoComplete="username"
            defaultValue={user?.email}
            readOnly={Boolean(user)}
          />
        </Field>
        <NewPasswordField error={redeem.fieldError("password")} />
        {redeem.error && <Alert tone="danger">{redeem.error}</Alert>}
        <Button type="submit" variant="primary" size="lg" pending={redeem.pending || entering}>
          {t("link.submit")}
        </Button>
      </Form>
    </Step>
  );
}

/** The page behind every one-time link. Only the browser sees the fragment that holds the token. */
export function SetPassword(): ReactNode {
  const t = useTranslations("auth");
  const problemText = useProblemText();
  const token = useSyncExternalStore(
    watchFragment,
    () => window.location.hash.slice(1),
    () => null,
  );
  const { data: outcome } = useQuery({
    queryKey: ["link", token],
    queryFn: () =>
      readLinkAction({ token: token ?? "" }).catch(() => ({ ok: false, problem: NO_ANSWER }) as const),
    enabled: token !== null,
    staleTime: Infinity,
  });
  if (token === null || !outcome) return <SkeletonRows rows={4} />;
  if (outcome.ok) return <PasswordForm key={token} token={token} link={outcome.data} />;
  return (
    <Step title={t("link.unusable")} text={problemText(outcome.problem)}>
      <ButtonLink href="/sign-in" size="lg">
        {t("signIn")}
      </ButtonLink>
    </Step>
  );
}
