/** A process that serves LSP on its standard streams, from the Python that the extension carries. */

import path from "node:path";
import { pathToFileURL } from "node:url";
import type { PyodideAPI } from "pyodide";
import { type Mount, unixMounts, windowsMounts } from "./mounts";

/** See python/embedded.py. */
interface Embedded {
  feed(data: Uint8Array): number | undefined;
  work(): boolean;
}

interface FileSystem {
  filesystems: { NODEFS: unknown };
  mkdirTree(folder: string): void;
  mount(type: unknown, options: { root: string }, folder: string): void;
}

const EXTENSION = path.dirname(__dirname);
const PACKAGES = "/lib/chatls";
/** Longer than the start of a file URI, which one chunk of input may end in the middle of. */
const OVERLAP = 1024;

async function loadPython(): Promise<PyodideAPI> {
  const folder = path.join(EXTENSION, "pyodide");
  const module = (await import(pathToFileURL(path.join(folder, "pyodide.mjs")).href)) as typeof import("pyodide");
  // Standard output carries the protocol, so whatever Python prints goes to the log.
  const log = (line: string) => console.error(line);
  return module.loadPyodide({ indexURL: folder + path.sep, stdout: log, stderr: log, stdin: () => null });
}

function mounter(python: PyodideAPI): (mount: Mount) => void {
  const files = python.FS as unknown as FileSystem;
  const mounted = new Set<string>();
  return ({ inside, outside }) => {
    if (mounted.has(inside)) return;
    try {
      files.mkdirTree(inside);
      files.mount(files.filesystems.NODEFS, { root: outside }, inside);
      mounted.add(inside);
    } catch {
      console.error(`${outside} cannot be read.`);
    }
  };
}

function serve(server: Embedded, beforeFeeding: (chunk: Buffer) => void): void {
  let pending: NodeJS.Immediate | undefined;
  const work = () => {
    pending = server.work() ? setImmediate(work) : undefined;
  };
  const leave = (status: number) => process.stdout.write("", () => process.exit(status));
  process.stdin.on("data", (chunk: Buffer) => {
    beforeFeeding(chunk);
    const status = server.feed(new Uint8Array(chunk));
    if (status !== undefined) leave(status);
    else pending ??= setImmediate(work);
  });
  process.stdin.on("end", () => leave(1));
}

async function main(): Promise<void> {
  const python = await loadPython();
  const mount = mounter(python);
  mount({ inside: PACKAGES, outside: path.join(EXTENSION, "python") });
  const isWindows = process.platform === "win32";
  if (!isWindows) unixMounts().forEach(mount);

  python.runPython(`import sys; sys.path.insert(0, "${PACKAGES}"); sys.dont_write_bytecode = False`);
  const embedded = python.pyimport("embedded") as { Embedded(write: (text: string) => void): Embedded };
  let recent = "";
  serve(
    embedded.Embedded((text) => process.stdout.write(text, "latin1")),
    (chunk) => {
      if (!isWindows) return;
      recent = recent.slice(-OVERLAP) + chunk.toString("latin1");
      windowsMounts(recent).forEach(mount);
    },
  );
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
});
