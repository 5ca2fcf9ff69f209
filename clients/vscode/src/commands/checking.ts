import * as vscode from "vscode";
import { counted, fileName, notice, registerCommand, registerTranscriptCommand } from "../editor";
import type { Server } from "../server/server";

const showProblems = () => vscode.commands.executeCommand("workbench.actions.view.problems");

function tell(message: string): void {
  void vscode.window.showInformationMessage(notice(message));
}

async function checkFolder(server: Server): Promise<void> {
  if (!vscode.workspace.workspaceFolders?.length) {
    const question = "Open the folder that holds your transcripts, then check it.";
    const choice = await vscode.window.showInformationMessage(question, "Open Folder…");
    if (choice) await vscode.commands.executeCommand("vscode.openFolder");
    return;
  }
  const { files, filesWithErrors, errors } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Checking transcripts", cancellable: true },
    (_progress, token) => server.execute("chatls.checkWorkspace", {}, token),
  );
  if (!files) {
    tell("This folder holds no transcripts. Their names end in .cha.");
  } else if (!errors) {
    tell(`Checked ${counted(files, "transcript")} and found no errors.`);
  } else {
    tell(`Found ${counted(errors, "error")} in ${filesWithErrors} of ${counted(files, "transcript")}.`);
    await showProblems();
  }
}

export function registerChecking(context: vscode.ExtensionContext, server: Server): void {
  registerCommand(context, "chat.checkFolder", () => checkFolder(server));

  registerTranscriptCommand(context, "chat.fixFile", async ({ uri }) => {
    const { fixes } = await server.execute("chatls.fixFile", { uri: uri.toString() });
    const hasProblems = vscode.languages.getDiagnostics(uri).length > 0;
    if (fixes) tell(`Made ${counted(fixes, "fix", "fixes")} in ${fileName(uri)}. Undo takes them all back.`);
    else if (hasProblems) tell("The remaining problems need your judgement. Point at each one and choose Quick Fix.");
    else tell(`There is nothing to fix in ${fileName(uri)}.`);
  });

  registerTranscriptCommand(context, "chat.upgradeFile", async ({ uri }) => {
    const { fixes } = await server.execute("chatls.upgradeFile", { uri: uri.toString() });
    const made = `Made ${counted(fixes, "change")} in ${fileName(uri)}`;
    if (fixes) tell(`${made}. Some may be guesses, so look them over before you save. Undo takes them all back.`);
    else tell(`${fileName(uri)} has no older notation that can be upgraded automatically.`);
  });

  registerTranscriptCommand(context, "chat.useLegacyProfile", async ({ uri }) => {
    const { configFile } = await server.execute("chatls.useLegacyProfile", { uri: uri.toString() });
    tell(`Older CHAT is now accepted in this folder. The choice is kept in ${configFile}.`);
  });
}
