// A module's function as a program that reads operand lines and writes result lines. An audit falls back on
// this when the function kills its process, since only from outside can the fatal input be found.
import { readFileSync } from "node:fs";
import { hex } from "../../spec/core/format.ts";
import { functionImplementation } from "./function.ts";
import { answerAt, batchOf, emptyAnswers, isFault } from "./implementation.ts";
import { linesOf } from "./lines.ts";
import { DEFAULT_HANG_SECONDS, standardOf } from "./request.ts";
import { type AuditRequest, loadExport } from "./targets.ts";

const request: AuditRequest & { module: string } = JSON.parse(process.argv[2]);
const { operation, calling } = standardOf(request);
const lines = linesOf(readFileSync(0, "latin1"));
const cases = lines.map((line) => line.split(" ").map((word) => BigInt(`0x${word}`)));

const write = process.stdout.write.bind(process.stdout);
// What the module prints while it loads is not an answer.
process.stdout.write = () => true;
const { fn } = await loadExport(request.module, request.export);
const answers = emptyAnswers(operation, cases.length);
functionImplementation(
  fn,
  operation,
  calling,
  request.hangAfter ?? DEFAULT_HANG_SECONDS,
)(batchOf(operation, cases), answers);

const replies = lines.slice(0, answers.stoppedAt).map((line, i) => {
  const reply = answerAt(operation, answers, i);
  return isFault(reply)
    ? reply.detail
    : `${line} ${hex(reply.word, operation.result)} ${reply.flags?.toString(16) ?? ""}`;
});
write(`${replies.join("\n")}\n`, () => process.exit());
