// Brings a checkout to where it can run: installs the dependencies if they are missing, then builds.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

function npm(...args) {
  const { status } = spawnSync("npm", args, { stdio: ["ignore", 2, 2], shell: process.platform === "win32" });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync("node_modules/typescript")) npm("ci", "--ignore-scripts", "--no-audit", "--no-fund");
npm("run", "--silent", "build");
