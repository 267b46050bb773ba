import { closeSync, fsyncSync, openSync } from "node:fs";

export function syncToDisk(path: string): void {
  const descriptor = openSync(path, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes a new name in the folder survive a power cut. Windows has no such call. */
export function syncFolder(folder: string): void {
  if (process.platform !== "win32") syncToDisk(folder);
}
