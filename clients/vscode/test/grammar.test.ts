/** The TextMate grammar, run by the engine that VS Code uses. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { before, describe, it } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { type IGrammar, INITIAL, type IRawGrammar, Registry } from "vscode-textmate";
import { textMateGrammar } from "../build/grammar";
import { ROOT } from "../build/paths";

let grammar: IGrammar;

/** The scopes of the piece of text that is between ⟦ and ⟧, which must be one token. */
function scopesAt(marked: string): string {
  let state = INITIAL;
  for (const line of marked.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace(/[⟦⟧]/g, ""), state);
    state = ruleStack;
    const [start, end] = [line.indexOf("⟦"), line.indexOf("⟧") - 1];
    if (start < 0) continue;
    const token = tokens.find(({ startIndex, endIndex }) => startIndex <= start && end <= endIndex);
    return token?.scopes.slice(1).join(" ") ?? assert.fail(`${marked} is not one token`);
  }
  return assert.fail("Nothing is marked.");
}

const CASES: [string, RegExp][] = [
  ["⟦*CHI:⟧\thi .", /speaker/],
  ["*CHI:\tno⟦:⟧ .", /marker/],
  ["*CHI:\tice⟦+⟧cream .", /marker/],
  ["*CHI:\twell ⟦+...⟧", /constant\.language/],
  ["*CHI:\t⟦+<⟧ yes .", /unpaired/],
  ["*CHI:\tyes [⟦<⟧] .", /unpaired/],
  ["*CHI:\tyes ⟦(.)⟧ no .", /numeric/],
  ["*CHI:\tsí⟦@s:spa⟧ .", /suffix/],
  ["*CHI:\tla⟦@si⟧ .", /suffix/],
  ["*CHI:\t⟦&-⟧um .", /code/],
  ["*CHI:\t⟦maxxx b0b⟧ .", /^$/],
  ["*CHI:\tgonna [:⟦ going to⟧] .", /string/],
  ["*CHI:\tit [=⟦ a: b+c⟧] .", /^comment\.chat$/],
  ["*CHI:\tno [/ ⟦no⟧ .", /^$/],
  ["*CHI:\tno . ⟦\x150_1500\x15⟧", /numeric/],
  ["*CHI:\ta \x02\x01⟦very⟧\x02\x02 big .", /underline/],
  ["*CHI:\ta \x02\x01very\x02\x02⟦ big ⟧.", /^$/],
  ["*CHI:\ta long\n\tli⟦:⟧ne .", /marker/],
  ["%com:\ta long\n⟦\tno:te .⟧", /^comment\.chat$/],
  ["%com:\tnote\n*MOT:⟦\tyes ⟧.", /^$/],
  ["%mor:\tpron|it~⟦aux⟧|be-Pres .", /pos/],
  ["%mor:\tnoun|cat⟦-Plur⟧ .", /feature/],
  ["%gra:\t1|0|⟦ROOT⟧", /relation/],
  ["@ID:\teng⟦|⟧test|", /marker/],
];

describe("the TextMate grammar", () => {
  before(async () => {
    await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
    const registry = new Registry({
      onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
      loadGrammar: () => Promise.resolve(null),
    });
    grammar = await registry.addGrammar(textMateGrammar() as IRawGrammar);
  });

  it("gives each kind of thing its scope", () => {
    for (const [marked, scope] of CASES) assert.match(scopesAt(marked), scope, marked);
  });

  it("colours every main-tier symbol in the registry", () => {
    const source = readFileSync(path.join(ROOT, "grammar", "symbols.json"), "utf8");
    const groups = Object.entries(JSON.parse(source) as Record<string, { text: string }[]>);
    for (const [group, symbols] of groups.filter(([name]) => name !== "ipa")) {
      for (const { text } of symbols) {
        const closing = text.startsWith("[") && !text.endsWith("]") ? " 1]" : "";
        const [first = "", ...rest] = text;
        assert.notEqual(scopesAt(`*CHI:\t⟦${first}⟧${rest.join("")}${closing} .`), "", `${group} ${text}`);
      }
    }
  });
});
