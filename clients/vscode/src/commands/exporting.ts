import * as vscode from "vscode";
import { besideTranscript, fileName, messageOf, notice, registerTranscriptCommand } from "../editor";
import type { Server } from "../server/server";

const FORMATS = [
  { id: "chat.exportXml", command: "chatls.exportXml", name: "TalkBank XML", extension: "xml" },
  { id: "chat.exportJson", command: "chatls.exportJson", name: "JSON", extension: "json" },
] as const;

async function exportAs(server: Server, format: (typeof FORMATS)[number], uri: vscode.Uri): Promise<void> {
  const output = await vscode.window.showSaveDialog({
    title: `Export as ${format.name}`,
    saveLabel: "Export",
    defaultUri: besideTranscript(uri, `.${format.extension}`),
    filters: { [format.name]: [format.extension] },
  });
  if (!output) return;
  let notes: string[];
  try {
    ({ notes } = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: `Exporting as ${format.name}` },
      () => server.execute(format.command, { uri: uri.toString(), output: output.toString() }),
    ));
  } catch (error) {
    const offers = vscode.languages.getDiagnostics(uri).length ? ["Show Problems"] : [];
    const choice = await vscode.window.showErrorMessage(notice(messageOf(error)), ...offers);
    if (choice) await vscode.commands.executeCommand("workbench.actions.view.problems");
    return;
  }
  const message = notice([`Exported ${fileName(output)}.`, ...notes].join(" "));
  if (await vscode.window.showInformationMessage(message, "Open")) await vscode.window.showTextDocument(output);
}

export function registerExporting(context: vscode.ExtensionContext, server: Server): void {
  for (const format of FORMATS) {
    registerTranscriptCommand(context, format.id, ({ uri }) => exportAs(server, format, uri));
  }
}
