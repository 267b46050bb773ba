// Loaded into a command with --import. KILL_AT=fs.linkSync:2 has it kill itself just before that call.
import crypto from "node:crypto";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const [owner, name, nth] = process.env.KILL_AT.split(/[.:]/);
const target = { console, crypto, fs }[owner];
const original = target[name];
let calls = 0;
target[name] = (...args) => {
  if ((calls += 1) === Number(nth)) process.kill(process.pid, "SIGKILL");
  return original(...args);
};
syncBuiltinESMExports();
