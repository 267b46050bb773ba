import { Command, Option } from "commander";
import type { Role, User } from "@/lib/db/models";
import {
  type DataOptions,
  deskCommand,
  requireInstallation,
  withDesk,
  withNewOrExistingDesk,
} from "@/lib/entry/cli/shared/with-desk";
import type { IssuedLink } from "@/lib/features/users/access-links";
import { createUser } from "@/lib/features/users/create-user";
import { resetTwoStep } from "@/lib/features/users/disable-two-step";
import { inviteUser } from "@/lib/features/users/invite-user";
import { issuePasswordLink } from "@/lib/features/users/issue-password-link";
import type { Desk } from "@/lib/platform/context/desk";
import { DEFAULT_URL, publicUrl } from "@/lib/platform/context/public-url";
import { COMMAND_LINE as actor } from "@/lib/platform/permissions/actor";
import { ROLES } from "@/lib/platform/permissions/roles";

const MAX_STDIN_LENGTH = 4096;

interface UserOptions extends DataOptions {
  json?: boolean;
}

async function readPassword(): Promise<string> {
  let text = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    text += String(chunk);
    if (text.includes("\n") || text.length > MAX_STDIN_LENGTH) break;
  }
  return text.split(/\r?\n/)[0] ?? "";
}

function report(
  { settings }: Desk,
  { user, link, json }: { user: User; link?: IssuedLink; json?: boolean },
): void {
  const url = link && publicUrl({ settings }, link.path);
  if (json)
    return console.log(
      JSON.stringify({ userId: user.id, link: url ?? null, expiresAt: link?.expiresAt ?? null }),
    );
  if (!link) return console.log(`${user.email} can now sign in as ${user.role}.`);
  console.log(
    `${user.email} chooses a password with this link. It works once, until ${link.expiresAt.toISOString()}:\n${url}`,
  );
  if (!settings.PUBLIC_URL)
    console.log(`If the server is not at ${DEFAULT_URL}, put its address in that place.`);
}

function createCommand(): Command {
  return deskCommand("create", "add a user and print the link with which they choose a password")
    .argument("<email>")
    .addOption(new Option("--role <role>", "what the user may do").choices(ROLES).makeOptionMandatory())
    .option("--name <name>", "the name that colleagues see; by default the address up to its @")
    .option("--password-stdin", "read a password from standard input instead of making a link")
    .option("--json", "print JSON")
    .action((email: string, options: UserOptions & { role: Role; name?: string; passwordStdin?: boolean }) =>
      withNewOrExistingDesk(options, async (desk) => {
        const fields = { actor, email, role: options.role, name: options.name ?? email.replace(/@.*/, "") };
        const created = options.passwordStdin
          ? { user: await createUser(desk, { ...fields, password: await readPassword() }) }
          : await inviteUser(desk, fields);
        report(desk, { ...created, json: options.json });
      }),
    );
}

function resetPasswordCommand(): Command {
  return deskCommand("reset-password", "print a link with which a user chooses a new password")
    .argument("<email>")
    .option("--reset-two-step", "also remove their authenticator app and recovery codes")
    .option("--json", "print JSON")
    .action((email: string, options: UserOptions & { resetTwoStep?: boolean }) => {
      requireInstallation(options);
      return withDesk(options, async (desk) => {
        const user = await desk.db.read.user.findUnique({ where: { email: email.trim().toLowerCase() } });
        if (!user) throw new Error(`No user has the address ${email}.`);
        const link = await issuePasswordLink(desk, { actor, userId: user.id });
        if (options.resetTwoStep) await resetTwoStep(desk, { actor, userId: user.id });
        report(desk, { user, link, json: options.json });
      });
    });
}

export function userCommand(): Command {
  return new Command("user")
    .description("manage users")
    .addCommand(createCommand())
    .addCommand(resetPasswordCommand());
}
