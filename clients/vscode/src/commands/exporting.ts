import * as vscode from "vscode";
import { besideTranscript, fileName, messageOf, notice, registerTranscriptCommand } from "../editor";
import type { Server } from "../server/server";

const FORMATS = [
  { id: "chat.exportXml", command: "chatls.exportXml", name: "TalkBank XML", extension: "xml" },
  { id: "chat.exportJson", command: "chatls.exportJson", name: "JSON", extension: "json" },
] as const;

type Format = (typeof FORMATS)[number];

/** Returns the server's notes, or nothing if the user would rather not lose the phonetic tiers. */
async function write(
  server: Server,
  format: Format,
  uri: vscode.Uri,
  output: vscode.Uri,
): Promise<string[] | undefined> {
  const attempt = async (omitPhonetic: boolean) => {
    const { notes } = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: `Exporting as ${format.name}` },
      () => server.execute(format.command, { uri: uri.toString(), output: output.toString(), omitPhonetic }),
    );
    return notes;
  };
  try {
    return await attempt(false);
  } catch (error) {
    // The refusal names the command line's flag, for which a button stands here.
    if (!messageOf(error).includes("--omit-phonetic")) throw error;
    const question = `${fileName(uri)} has phonetic tiers, such as %pho, which the XML leaves out. JSON keeps them.`;
    return (await vscode.window.showWarningMessage(question, "Export Without Them")) ? attempt(true) : undefined;
  }
}

async function exportAs(server: Server, format: Format, uri: vscode.Uri): Promise<void> {
  const output = await vscode.window.showSaveDialog({
    title: `Export as ${format.name}`,
    saveLabel: "Export",
    defaultUri: besideTranscript(uri, `.${format.extension}`),
    filters: { [format.name]: [format.extension] },
  });
  if (!output) return;
  try {
    const notes = await write(server, format, uri, output);
    if (!notes) return;
    const message = notice([`Exported ${fileName(output)}.`, ...notes].join(" "));
    if (await vscode.window.showInformationMessage(message, "Open")) await vscode.window.showTextDocument(output);
  } catch (error) {
    if (await vscode.window.showErrorMessage(notice(messageOf(error)), "Show Problems")) {
      await vscode.window.showTextDocument(uri);
      await vscode.commands.executeCommand("workbench.actions.view.problems");
    }
  }
}

export function registerExporting(context: vscode.ExtensionContext, server: Server): void {
  for (const format of FORMATS) {
    registerTranscriptCommand(context, format.id, ({ uri }) => exportAs(server, format, uri));
  }
}
