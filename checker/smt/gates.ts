import { widthOf } from "../ir/interval.ts";
import { cone, isConstant, type Term } from "../ir/term.ts";
import { isHard } from "./products.ts";

function gatesOf(term: Term): number {
  const [x, y] = term.args;
  if (isHard(term)) return widthOf(x) * widthOf(y ?? x);
  if (term.op === "digits") return widthOf(x) * widthOf(term);
  if (term.op === "shl" || term.op === "shr") {
    return isConstant(y) ? 0 : widthOf(term.op === "shl" ? term : x) * widthOf(y);
  }
  const isWiring = term.args.length === 0 || term.op === "asUint" || term.op === "asInt";
  return isWiring ? 0 : Math.max(...term.args.map(widthOf));
}

/** Roughly how many gates a term takes as bit-vectors, with all that it is built from. */
export function gatesIn(root: Term): number {
  return cone([root]).reduce((sum, term) => sum + gatesOf(term), 1);
}
