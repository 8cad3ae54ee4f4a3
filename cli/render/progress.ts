// One line on standard error, rewritten as the run goes, and only on a terminal.

import type { RunOptions, RunProgress } from "../../checker/run/options.ts";
import type { Heading } from "../../checker/run/record.ts";
import { printable } from "./terminal.ts";

const REDRAW_MILLISECONDS = 250;
/** Before this, the time left would be a guess. */
const SETTLING_SECONDS = 2;
const CLEAR_LINE = "\r\x1b[K";

let isDrawn = false;

function nameOf({ claim, format, op, backend }: Heading): string {
  return printable([claim, format, op, backend].filter(Boolean).join(" "));
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Rates count from `first`, so that neither start-up nor the work of a checkpoint skews them. */
function progressLine(
  { fraction, cases, current }: RunProgress,
  first: RunProgress,
  seconds: number,
): string {
  const compact = new Intl.NumberFormat("en-US", { notation: "compact" });
  const gained = fraction - first.fraction;
  const rate = cases > first.cases && `${compact.format((cases - first.cases) / seconds)} cases/s`;
  const left =
    seconds > SETTLING_SECONDS && gained > 0 && `${duration((seconds * (1 - fraction)) / gained)} left`;
  return [`${Math.floor(100 * fraction)}%`, rate, left, nameOf(current)].filter(Boolean).join("  ");
}

/** Replaces the line. An empty text clears it. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb" || (text === "" && !isDrawn)) return;
  process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  isDrawn = text !== "";
}

export function progressReporter(): Pick<RunOptions, "onProgress" | "onEnd" | "onResume"> {
  let drawnAt = performance.now();
  let first: { progress: RunProgress; at: number } | undefined;
  const onProgress = (progress: RunProgress): void => {
    const now = performance.now();
    if (now - drawnAt < REDRAW_MILLISECONDS) return;
    drawnAt = now;
    if (first === undefined || first.progress.cases === 0) first = { progress, at: now };
    showStatus(progressLine(progress, first.progress, (now - first.at) / 1000));
  };
  return {
    onProgress: process.stderr.isTTY ? onProgress : undefined,
    onEnd: () => showStatus(""),
    // This is no progress report: it says that the result rests on an earlier run, which a log should show too.
    onResume: (job, cases) =>
      process.stderr.write(
        `Resuming ${nameOf(job)} after ${cases.toLocaleString("en-US")} cases. --no-cache starts afresh.\n`,
      ),
  };
}
