import os from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { findPython } from "./findPython";

/** A way to run the server. */
export interface Runtime {
  /** For the status bar. */
  label: string;
  /** The program, in words or as a path. */
  description: string;
  /** What the user can do if it does not start. */
  advice: string;
  program: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
}

const REINSTALL = "Install the extension's .vsix file again. If that does not help, the log has the details.";

function resolveProgram(setting: string): string {
  if (/^~[/\\]/.test(setting)) return path.join(os.homedir(), setting.slice(2));
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  const isRelative = !path.isAbsolute(setting) && path.basename(setting) !== setting;
  return isRelative && folder && vscode.workspace.isTrusted ? path.join(folder, setting) : setting;
}

/** The program that the settings name, if any. VS Code hides a workspace's value until the workspace is trusted. */
export function chosenProgram(): string | undefined {
  const setting = vscode.workspace.getConfiguration("chatls").get<unknown>("serverPath");
  return typeof setting === "string" && setting.trim() ? resolveProgram(setting.trim()) : undefined;
}

/** The runtimes to try, best first. */
export async function* runtimes(extensionPath: string): AsyncGenerator<Runtime> {
  const chosen = chosenProgram();
  if (chosen) {
    yield {
      label: "own server",
      description: chosen,
      advice: "Correct the chatls.serverPath setting, or empty it to use the server inside the extension.",
      program: chosen,
      args: ["serve"],
    };
    return;
  }
  const python = await findPython();
  if (python) {
    yield {
      label: `Python ${python.version}`,
      description: python.executable,
      advice: REINSTALL,
      program: python.executable,
      args: ["-I", "-S", "-X", "utf8", path.join(extensionPath, "python", "launch.py"), "serve"],
    };
  }
  yield {
    label: "built-in Python",
    description: "the Python inside the extension",
    advice: REINSTALL,
    program: process.execPath,
    args: [path.join(extensionPath, "out", "pyodideServer.js")],
    env: { ELECTRON_RUN_AS_NODE: "1" },
  };
}
