import type { Command } from "commander";
import { choice, nameParser, withSemantics } from "../options.ts";
import { repeated } from "../run-options.ts";

export const TOPICS = ["formats", "operations", "backends", "claims"] as const;

const EXAMPLES = `
Examples:
  floatcheck list                               everything
  floatcheck list claims
  floatcheck list --format e5m10-fn             a format, its operations, and the planner's choices
  floatcheck list backends --format f32 --op div --policy latency`;

export function define(program: Command): void {
  const command = program
    .command("list")
    .description("describe formats, operations, backends and claims")
    .argument("[topic]", `one of ${TOPICS.join(", ")}; all by default`, nameParser("topic", TOPICS))
    .option("--format <name>", "describe this format, and the planner's choice for its operations")
    .option("--op <name>", "the operation to plan, add by default")
    .addOption(choice("--policy <name>", "what the planner aims at", "policy", ["throughput", "latency"]))
    .option("--load <file>", "load a file that registers backends or formats", repeated)
    .option("--json", "print JSON")
    .option("--markdown", "print the claims as a Markdown reference")
    .addHelpText("after", EXAMPLES)
    .action(async (topic, flags) => (await import("./run.ts")).list(topic, flags));
  withSemantics(command);
}
