import { UsageError } from "../../checker/errors.ts";
import { backendName } from "../../impl/backends.ts";
import { comparisonsOf } from "../../refinements/bench/compare.ts";
import { BENCH_FORMATS } from "../../refinements/bench/formats.ts";
import { type BenchSettings, backendsToTime, measure } from "../../refinements/bench/measure.ts";
import { describeContext } from "../../spec/core/context.ts";
import { ARITHMETIC, type Format, type Operation } from "../../spec/core/format.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed, operationNames } from "../../spec/operations.ts";
import { contextFrom, type SemanticOptions } from "../options.ts";
import { showStatus } from "../render/progress.ts";
import { printable } from "../render/terminal.ts";
import { benchText } from "./text.ts";

interface BenchFlags extends SemanticOptions {
  readonly format?: readonly string[];
  readonly op?: readonly string[];
  readonly backend?: readonly string[];
  readonly milliseconds: number;
  readonly peers: boolean;
  readonly json?: boolean;
}

function usualOperations(format: Format): readonly string[] {
  const own = operationNames(format);
  const usual = ARITHMETIC.filter((name) => own.includes(name));
  return usual.length > 0 ? usual : Object.keys(format.operations);
}

/** A format that was named must have each operation. Of the default formats, only one need have it. */
function operationsNamed(formats: readonly Format[], name: string, isStrict: boolean): Operation[] {
  const refusals: unknown[] = [];
  const found = formats.flatMap((format) => {
    try {
      return [operationNamed(format, name)];
    } catch (error) {
      refusals.push(error);
      return [];
    }
  });
  if (refusals.length > 0 && (isStrict || found.length === 0)) throw refusals[0];
  return found;
}

function operationsOf({ format: named, op }: BenchFlags): Operation[] {
  const formats = [...new Set((named ?? BENCH_FORMATS).map(formatNamed))];
  if (op === undefined) {
    return formats.flatMap((format) => usualOperations(format).map((name) => operationNamed(format, name)));
  }
  const all = [...new Set(op)].flatMap((name) => operationsNamed(formats, name, named !== undefined));
  return formats.flatMap((format) => all.filter((operation) => operation.format === format));
}

export function bench(flags: BenchFlags): void {
  const context = contextFrom(flags);
  const settings: BenchSettings = {
    context,
    backends: flags.backend?.map(backendName),
    // The peers are timed in the default semantics alone.
    withPeers: flags.peers && describeContext(context) === "rne",
    seconds: flags.milliseconds / 1000,
  };
  const operations = operationsOf(flags).filter((each) => backendsToTime(each, settings).length > 0);
  if (operations.length === 0) {
    throw new UsageError("Nothing to time: no chosen backend has these operations, formats and semantics.");
  }
  const measured = operations.map((operation, i) => {
    showStatus(`${i + 1} of ${operations.length}  ${printable(operation.format.name)} ${operation.name}`);
    return measure(operation, settings);
  });
  showStatus("");
  const all = {
    results: measured.flatMap(({ results }) => results),
    peers: measured.flatMap(({ peers }) => peers),
  };
  const comparisons = comparisonsOf(all);
  process.stdout.write(
    flags.json
      ? `${JSON.stringify({ schema: 1, ...all, comparisons }, null, 2)}\n`
      : benchText(all, comparisons),
  );
}
