/** The parts that need no editor. */

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, it } from "node:test";
import { clockTime } from "../src/bullets/clock";
import { findPython } from "../src/server/findPython";
import { windowsMounts } from "../src/server/mounts";

/** A folder with a `python3` that runs this shell command. */
function folderWithPython(script: string): string {
  const folder = path.join(mkdtempSync(path.join(os.tmpdir(), "python-")), "my bin");
  mkdirSync(folder);
  writeFileSync(path.join(folder, "python3"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return folder;
}

describe("finding a Python", () => {
  const recent = folderWithPython(`echo '["/new/python", 3, 12]'`);

  it("passes over one that is too old, and one that does not run", async () => {
    const folders = [folderWithPython(`echo '["/old/python", 3, 10]'`), folderWithPython("exit 9"), recent];
    assert.deepEqual(await findPython(folders.join(path.delimiter)), { executable: "/new/python", version: "3.12" });
  });

  it("ignores a relative folder on PATH", async () => {
    assert.equal(await findPython(path.relative(".", recent)), undefined);
  });
});

describe("the carried Python's view of Windows", () => {
  it("has the drives and shares that a message names", () => {
    const uris = ["file:///D%3A/corpus/a.cha", "file://lab-nas/Child%20Data/a.cha", "file:///tmp/a.cha", "untitled:1"];
    assert.deepEqual(windowsMounts(JSON.stringify(uris)), [
      { inside: "/d:", outside: "D:\\" },
      { inside: "/lab-nas/Child Data", outside: "\\\\lab-nas\\Child Data\\" },
    ]);
  });
});

describe("a bullet's time", () => {
  it("is rounded to a tenth, carrying into minutes and hours", () => {
    const shown = [0, 1449, 59_960, 754_300, 3_599_999, 36_062_100].map(clockTime);
    assert.deepEqual(shown, ["0:00.0", "0:01.4", "1:00.0", "12:34.3", "1:00:00.0", "10:01:02.1"]);
  });
});
