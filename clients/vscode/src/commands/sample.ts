import * as vscode from "vscode";
import { registerCommand } from "../editor";

export function registerSample(context: vscode.ExtensionContext): void {
  registerCommand(context, "chat.openSample", async () => {
    const file = vscode.Uri.joinPath(context.extensionUri, "static", "walkthrough", "sample.cha");
    const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(file));
    const copy = await vscode.workspace.openTextDocument({ language: "chat", content });
    // Beside the walkthrough, if that is what is in front.
    const inFront = vscode.window.tabGroups.activeTabGroup.activeTab;
    const isBeside = inFront && !(inFront.input instanceof vscode.TabInputText);
    await vscode.window.showTextDocument(copy, isBeside ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
  });
}
