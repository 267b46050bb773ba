import { readdirSync } from "node:fs";
import type { Command } from "commander";
import {
  type DataOptions,
  deskCommand,
  requireInstallation,
  withDesk,
} from "@/lib/entry/cli/shared/with-desk";
import { eraseCustomer } from "@/lib/features/personal-data/erase-customer";
import { describeObstacle } from "@/lib/features/personal-data/find-obstacles";
import { type ErasurePreview, previewErasure } from "@/lib/features/personal-data/preview-erasure";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";

interface EraseOptions extends DataOptions {
  email: string;
  dryRun?: boolean;
  severalNames?: boolean;
  json?: boolean;
}

type Outcome = "erased" | "would_erase" | "already_erased" | "not_found" | "blocked" | "several_names";

function outcomeOf({ payments, names, obstacles, erasedAt }: ErasurePreview, options: EraseOptions): Outcome {
  if (payments.length === 0) return erasedAt ? "already_erased" : "not_found";
  if (obstacles.length > 0) return "blocked";
  if (names.length > 1 && !options.severalNames) return "several_names";
  return options.dryRun ? "would_erase" : "erased";
}

function linesOf(
  outcome: Outcome,
  { counts, names, namesakes, obstacles, erasedAt }: ErasurePreview,
): string[] {
  const { payments, refunds, ibans, attachments, mails } = counts;
  const touched = [
    `Payments: ${payments}, refunds: ${refunds}, IBANs: ${ibans}, attachments: ${attachments}, e-mails: ${mails}.`,
    ...namesakes.map(
      (one) => `Payments under the same name but not this address, which stay: ${one.payments}.`,
    ),
  ];
  switch (outcome) {
    case "not_found":
      return ["No payment has this address. Nothing was erased."];
    case "already_erased":
      return [`This address was erased at ${erasedAt?.toISOString()}, and no payment has it now.`];
    case "blocked":
      return ["Nothing was erased. Finish these first:", ...obstacles.map(describeObstacle)];
    case "several_names":
      return [
        `Nothing was erased. Payments with this address have ${names.length} different names: ${names.slice(0, 10).join(", ")}.`,
        "If they are all one customer, add --several-names.",
      ];
    case "would_erase":
      return [`This would erase ${names.join(", ") || "the customer"}. Nothing was changed.`, ...touched];
    case "erased":
      return ["The customer was erased.", ...touched, "Backups made before now still hold the data."];
  }
}

export function eraseCommand(): Command {
  return deskCommand("erase", "erase one customer's personal data, for good")
    .requiredOption("--email <address>", "the customer's e-mail address")
    .option("--dry-run", "only say what would be erased")
    .option("--several-names", "go on although the payments have different names")
    .option("--json", "print JSON")
    .action((options: EraseOptions) => {
      requireInstallation(options);
      return withDesk(options, async (desk) => {
        const asked = { actor: COMMAND_LINE, customer: { email: options.email } };
        const preview = await previewErasure(desk, asked);
        const outcome = outcomeOf(preview, options);
        const { counts, obstacles } = preview;
        if (outcome === "erased")
          await eraseCustomer(desk, {
            ...asked,
            seenPayments: counts.payments,
            severalNames: options.severalNames,
          });

        const isCopy = (name: string): boolean =>
          outcome === "erased" && /\.db\.(before|replaced)-/.test(name);
        const copies = readdirSync(desk.settings.DATA_DIR).filter(isCopy);
        const lines = [
          ...linesOf(outcome, preview),
          ...copies.map(
            (name) => `So does ${name} in the data folder. Delete it when you no longer need it.`,
          ),
        ];
        console.log(
          options.json ? JSON.stringify({ outcome, ...counts, obstacles, copies }) : lines.join("\n"),
        );
        if (["not_found", "blocked", "several_names"].includes(outcome)) process.exitCode = 1;
      });
    });
}
