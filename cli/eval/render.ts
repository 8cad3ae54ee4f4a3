import type { Evaluation, OperandView } from "../../refinements/explain/evaluation.ts";

const LABEL_WIDTH = 11;
/** Fields longer than this are shown by their ends; the word beside them has every bit. */
const MAX_FIELD_BITS = 64;

function shortened(bits: string): string {
  return bits.length > MAX_FIELD_BITS
    ? `${bits.slice(0, 16)}...${bits.slice(-16)} (${bits.length} bits)`
    : bits;
}

/** A label and its pieces, folded onto further lines where they do not fit. */
function row(label: string, pieces: readonly string[], columns: number): string {
  const lines = [label.padEnd(LABEL_WIDTH - 2)];
  for (const piece of pieces) {
    const last = lines[lines.length - 1];
    const fits = last.length < LABEL_WIDTH || last.length + 2 + piece.length <= columns;
    if (fits) lines[lines.length - 1] = `${last}  ${piece}`;
    else lines.push(" ".repeat(LABEL_WIDTH) + piece);
  }
  return lines.join("\n");
}

/** The steps of an evaluation, one to a line, for a terminal that is `columns` wide. */
export function renderEvaluation(evaluation: Evaluation, columns: number): string {
  const { operands, exact, below, threshold, above, guard, sticky, result, flags } = evaluation;
  const brief = (label: string, { word, value, roundedFrom }: OperandView): string =>
    row(label, [`0x${word}`, value, ...(roundedFrom ? [`(rounded from ${roundedFrom})`] : [])], columns);
  const detailed = (label: string, view: OperandView): string[] => [
    brief(label, view),
    row(
      "",
      view.fields.map(({ name, bits }) => `${name} ${shortened(bits)}`),
      columns,
    ),
  ];
  return [
    ...operands.flatMap((view, i) => detailed(operands.length <= 4 ? "abcd"[i] : `v${i}`, view)),
    exact && row("exact", [exact], columns),
    below && brief("below", below),
    threshold && row("threshold", [threshold], columns),
    above && brief("above", above),
    guard !== undefined && row("dropped", [`guard ${guard}`, `sticky ${sticky}`], columns),
    ...detailed("result", result),
    flags && row("flags", [flags.join(", ") || "none"], columns),
  ]
    .filter(Boolean)
    .join("\n");
}
