import type { Command } from "commander";
import { type Evaluation, evaluateOperation, evaluateValue } from "../../refinements/explain/evaluation.ts";
import { describeContext } from "../../spec/core/context.ts";
import { unknownName } from "../../spec/core/errors.ts";
import { formatNamed } from "../../spec/formats.ts";
import { operationNamed } from "../../spec/operations.ts";
import { contextFrom, type SemanticOptions } from "../options.ts";
import { terminalWidth } from "../render/terminal.ts";
import { renderEvaluation } from "./render.ts";

interface EvalOptions extends SemanticOptions {
  readonly format: string;
  readonly op?: string;
  readonly json?: boolean;
}

export async function runEval(
  texts: readonly string[],
  options: EvalOptions,
  command: Command,
): Promise<void> {
  const stray = texts.find((text) => text.startsWith("--"));
  if (stray !== undefined)
    throw unknownName(
      "option",
      stray,
      command.options.map(({ long }) => long ?? ""),
    );
  const format = formatNamed(options.format);
  const context = contextFrom(options);
  const operation = options.op === undefined ? undefined : operationNamed(format, options.op);
  const target = operation?.result ?? format;
  if (options.round !== undefined && !target.roundings.includes(options.round)) {
    throw unknownName(`${target.name} rounding mode`, options.round, target.roundings);
  }
  const evaluations: Evaluation[] = operation
    ? [evaluateOperation(operation, texts, context)]
    : texts.map((text) => evaluateValue(format, text, context));

  if (options.json) {
    const labels = { format: format.name, op: operation?.name, rounding: context.rounding };
    console.log(
      JSON.stringify({ schema: 1, results: evaluations.map((steps) => ({ ...labels, ...steps })) }, null, 2),
    );
    return;
  }
  const title = `${format.name}${operation ? ` ${operation.name}` : ""}, ${describeContext(context)}`;
  console.log([title, ...evaluations.map((steps) => renderEvaluation(steps, terminalWidth()))].join("\n\n"));
}
