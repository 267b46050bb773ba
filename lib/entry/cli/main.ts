import { Command } from "commander";
import manifest from "@/package.json";
import { accountCommand } from "./commands/account";
import { backupCommand, moveCommand, restoreCommand } from "./commands/data";
import { demoCommand } from "./commands/demo";
import { eraseCommand } from "./commands/erase";
import { importCommand } from "./commands/import";
import { partnerCommand } from "./commands/partner";
import { rotateKeyCommand } from "./commands/rotate-key";
import { serveCommand } from "./commands/serve";
import { syncCommand } from "./commands/sync";
import { userCommand } from "./commands/user";
import { verifyCommand } from "./commands/verify";
import { workerCommand } from "./commands/worker";

const program = new Command("refund-desk")
  .description(manifest.description)
  .version(manifest.version)
  .addCommand(serveCommand())
  .addCommand(demoCommand())
  .addCommand(workerCommand())
  .addCommand(userCommand())
  .addCommand(partnerCommand())
  .addCommand(accountCommand())
  .addCommand(importCommand())
  .addCommand(syncCommand())
  .addCommand(eraseCommand())
  .addCommand(verifyCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(moveCommand())
  .addCommand(rotateKeyCommand());

// When a pipe's reader has gone, Next.js would report the error to that same pipe, and so on for ever.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = 1;
  });
}

try {
  await program.parseAsync();
} catch (error) {
  const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
  console.error(
    inUse
      ? "That port is in use. Choose another with --port."
      : error instanceof Error
        ? error.message
        : error,
  );
  process.exitCode = 1;
}
