/** The carried Python, given the paths of Windows. Folders named like a drive and a share stand in for them. */

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, describe, it } from "node:test";
import { createMessageConnection } from "vscode-languageserver-protocol/node";
import { transcript } from "./harness/transcripts";

const PLACES = [
  { folder: "c:\\/my corpus", uri: "file:///c%3A/my%20corpus" },
  { folder: "\\\\nas\\lab\\/corpus", uri: "file://nas/lab/corpus" },
];
const OLDER = transcript("*CHI:\t&um more .");

describe("the carried Python, with Windows paths", () => {
  const root = mkdtempSync(path.join(os.tmpdir(), "windows-"));
  const script = path.join(process.env.EXTENSION ?? "", "out", "pyodideServer.js");
  const disguise = `Object.defineProperty(process, "platform", { value: "win32" }); require(process.argv[1])`;
  const child = spawn(process.execPath, ["-e", disguise, script], { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
  const server = createMessageConnection(child.stdout, child.stdin);
  const execute = <Result>(command: string, argument: object) =>
    server.sendRequest<Result>("workspace/executeCommand", { command, arguments: [argument] });
  const reported: string[] = [];

  before(async () => {
    server.onNotification("textDocument/publishDiagnostics", ({ uri }: { uri: string }) => void reported.push(uri));
    server.onClose(() => server.dispose());
    server.listen();
    for (const { folder } of PLACES) {
      mkdirSync(path.join(root, folder), { recursive: true });
      writeFileSync(path.join(root, folder, "chatls.toml"), 'profile = "legacy"\n');
      writeFileSync(path.join(root, folder, "unended.cha"), transcript("*CHI:\tmore"));
    }
    const workspaceFolders = PLACES.map(({ uri }) => ({ uri, name: uri }));
    await server.sendRequest("initialize", { processId: null, capabilities: {}, workspaceFolders });
  });
  after(() => child.kill());

  for (const place of PLACES) {
    it(`reads chatls.toml and writes an export in ${place.uri}`, async () => {
      const uri = `${place.uri}/a.cha`;
      await server.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId: "chat", version: 1, text: OLDER },
      });
      assert.equal((await execute<{ profile: string }>("chatls.status", { uri })).profile, "legacy");
      await execute("chatls.exportXml", { uri, output: `${place.uri}/a.xml` });
      assert.match(readFileSync(path.join(root, place.folder, "a.xml"), "utf8"), /<w>more<\/w>/);
    });
  }

  it("names the files of a folder as VS Code does", async () => {
    await execute("chatls.checkWorkspace", {});
    assert.deepEqual(
      reported.filter((uri) => uri.endsWith("unended.cha")).map(decodeURIComponent),
      PLACES.map(({ uri }) => decodeURIComponent(`${uri}/unended.cha`)),
    );
  });
});
