/** Which program serves, and what happens when it cannot. */

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe } from "node:test";
import { ROOT } from "../build/paths";
import { useEditor } from "./harness/editor";
import { transcript } from "./harness/transcripts";

const CHATLS = process.env.CHATLS ?? path.join(ROOT, ".venv", "bin", "chatls");
const programs = mkdtempSync(path.join(os.tmpdir(), "programs-"));
const witness = path.join(programs, "ran");

function program(name: string, script: string): string {
  writeFileSync(path.join(programs, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path.join(programs, name);
}

const settings = (values: object) => JSON.stringify(values);
const ownServer = program("own server", `: > '${witness}'; exec '${CHATLS}' "$@"`);
program("python3", `echo '["${program("damaged", "exit 1")}", 3, 12]'`);

describe("starting the server", () => {
  const editor = useEditor({
    path: programs,
    untrusted: true,
    files: {
      "a.cha": transcript("*CHI:\t&um more ."),
      ".vscode/settings.json": settings({ "chatls.serverPath": ownServer }),
    },
  });
  const squiggle = () => editor.page.locator(".squiggly-error").first();

  editor.test("falls back on the carried Python when the system's is damaged", async () => {
    await editor.open("a.cha");
    assert.match(await editor.ready(), /built-in Python/);
    await squiggle().waitFor();
  });

  editor.test("runs the workspace's program only once the workspace is trusted", async () => {
    assert.equal(existsSync(witness), false);
    await editor.command("Manage Workspace Trust");
    await editor.page
      .getByRole("button", { name: /^Trust/ })
      .first()
      .click();
    await editor.page.getByText("You trust this folder").waitFor();
    await editor.page.keyboard.press("Escape");
    await editor.open("a.cha");
    await editor.status.filter({ hasText: "own server" }).waitFor();
    assert.equal(existsSync(witness), true);
    await squiggle().waitFor();
  });

  editor.test("says what to do when the chosen program is missing", async () => {
    editor.write(".vscode/settings.json", settings({ "chatls.serverPath": "tools/chatls" }));
    const message = editor.notification(
      /transcripts\/tools\/chatls.*there is no such program.*Correct the chatls.serverPath/,
    );
    await message.getByRole("button", { name: "Open Settings" }).waitFor();
    await editor.status.filter({ hasText: "not checking" }).waitFor();
    assert.equal(await editor.page.locator(".notification-toast .codicon-error").count(), 1);
    await editor.screenshot("failed-start");
  });

  editor.test("gets over a program that never answers, and follows the profile setting", async () => {
    const silent = program("silent", "while read -r line; do :; done");
    editor.write(".vscode/settings.json", settings({ "chatls.serverPath": silent }));
    await editor.status.filter({ hasText: "starting" }).waitFor();
    editor.write(".vscode/settings.json", settings({ "chatls.serverPath": ownServer }));
    await squiggle().waitFor();
    editor.write(".vscode/settings.json", settings({ "chatls.serverPath": ownServer, "chatls.profile": "legacy" }));
    await editor.status.filter({ hasText: "legacy CHAT · own server" }).waitFor();
    await squiggle().waitFor({ state: "detached" });
  });

  editor.test("gives up on a server that keeps crashing, until it is restarted", async () => {
    for (let crashes = 0; crashes < 5; crashes++) {
      await editor.ready();
      process.kill(editor.serverPid(), "SIGKILL");
      await editor.status.filter({ hasText: /starting|not checking/ }).waitFor();
    }
    await editor.notification("crashed 5 times").waitFor();
    await editor.command("Restart the Server");
    assert.match(await editor.ready(), /own server/);
  });
});
