import { readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../build/paths";

/** One of the project's own transcripts, such as `valid/breakfast.cha`. */
export function corpusFile(name: string): string {
  return readFileSync(path.join(ROOT, "corpus", name), "utf8");
}

/** These lines, from line 7 on, in a transcript with CHI and MOT. • stands for a bullet's mark. */
export function transcript(...lines: string[]): string {
  const headers = [
    "@UTF8",
    "@Begin",
    "@Languages:\teng",
    "@Participants:\tCHI Target_Child, MOT Mother",
    "@ID:\teng|test|CHI|||||Target_Child|||",
    "@ID:\teng|test|MOT|||||Mother|||",
  ];
  return [...headers, ...lines, "@End", ""].join("\n").replaceAll("•", "\x15");
}
