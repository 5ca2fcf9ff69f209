import * as vscode from "vscode";
import { messageOf } from "../editor";
import { loadPage } from "../page";
import type { EditedParticipant } from "../server/commands";
import type { FormContent, FromForm, ToForm } from "./messages";

export interface Form {
  title: string;
  column: vscode.ViewColumn;
  content(): FormContent;
  /** The form closes when this is done, or shows what it throws. */
  submit(participants: EditedParticipant[], reload: () => void): Promise<void>;
}

export function showForm(context: vscode.ExtensionContext, form: Form): vscode.WebviewPanel {
  const panel = vscode.window.createWebviewPanel("chat.participants", form.title, form.column, {
    retainContextWhenHidden: true,
  });
  const { webview } = panel;
  const send = (message: ToForm) => void webview.postMessage(message);
  const load = () => send({ kind: "show", content: form.content() });
  webview.onDidReceiveMessage(async (message: FromForm) => {
    if (message.kind === "ready") {
      load();
      return;
    }
    try {
      if (message.kind === "submit") await form.submit(message.participants, load);
      panel.dispose();
    } catch (error) {
      send({ kind: "refused", message: messageOf(error) });
    }
  });
  loadPage(webview, context, "participants");
  return panel;
}
