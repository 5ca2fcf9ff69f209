import { execFile } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import which from "which";

export interface Python {
  executable: string;
  version: string;
}

const OLDEST_MINOR = 11;
const NAMES = ["python3", "python", "py", "python3.15", "python3.14", "python3.13", "python3.12", "python3.11"];
const PROBE = "import json, sys; print(json.dumps([sys.executable, sys.version_info[0], sys.version_info[1]]))";

/** On a Mac without the developer tools, running this opens a dialog that offers to install them. */
const APPLE_STUB = "/usr/bin/python3";

async function probe(program: string): Promise<Python | undefined> {
  try {
    // Not in the workspace, where a .python-version file could choose the program.
    const options = { cwd: os.homedir(), timeout: 5000, windowsHide: true };
    const { stdout } = await promisify(execFile)(program, ["-I", "-S", "-c", PROBE], options);
    const [executable, major, minor] = JSON.parse(stdout) as [string, number, number];
    return major === 3 && minor >= OLDEST_MINOR ? { executable, version: `${major}.${minor}` } : undefined;
  } catch {
    return undefined;
  }
}

/** The first Python on PATH that is new enough. */
export async function findPython(searchPath = process.env.PATH ?? ""): Promise<Python | undefined> {
  const folders = searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  for (const name of NAMES) {
    for (const folder of folders) {
      // A full path keeps `which` from looking in the current folder, as it would on Windows.
      const program = await which(path.join(folder, name), { nothrow: true });
      if (!program || (process.platform === "darwin" && program === APPLE_STUB)) continue;
      const python = await probe(program);
      if (python) return python;
    }
  }
  return undefined;
}
