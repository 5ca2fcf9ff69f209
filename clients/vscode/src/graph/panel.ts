/** The dependency graph of the utterance at the cursor, in the panel below the transcript. */

import * as vscode from "vscode";
import { besideTranscript, isChat, messageOf, notice, registerCommand, transcriptEditor } from "../editor";
import { loadPage } from "../page";
import type { Server } from "../server/server";
import type { FromGraph, ToGraph } from "./messages";

const VIEW = "chat.graph";
const PAUSE_MS = 60;

async function save(svg: string, transcript: vscode.Uri): Promise<void> {
  const defaultUri = besideTranscript(transcript, ".svg");
  const target = await vscode.window.showSaveDialog({ title: "Save the Graph", defaultUri, filters: { SVG: ["svg"] } });
  if (target) await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(svg));
}

export function registerGraph(context: vscode.ExtensionContext, server: Server): void {
  let view: vscode.WebviewView | undefined;
  let followed: vscode.TextEditor | undefined;
  let drawn: { svg: string; transcript: vscode.Uri } | undefined;
  let timer: NodeJS.Timeout | undefined;

  async function draw(): Promise<void> {
    if (!view?.visible || !followed) return;
    const { line, character } = followed.selection.active;
    const transcript = followed.document.uri;
    const content: ToGraph = await server
      .execute("chatls.dependencyGraph", { uri: transcript.toString(), position: { line, character } })
      .catch((error: unknown) => ({ message: messageOf(error) }));
    drawn = "svg" in content ? { svg: content.svg, transcript } : undefined;
    await view.webview.postMessage(content);
  }

  function follow(editor = followed): void {
    if (!editor || !isChat(editor.document)) return;
    followed = editor;
    clearTimeout(timer);
    timer = setTimeout(() => void draw(), PAUSE_MS);
  }

  function receive(message: FromGraph): void {
    if (message === "ready") follow();
    else if (drawn) {
      save(drawn.svg, drawn.transcript).catch((error: unknown) =>
        vscode.window.showErrorMessage(notice(messageOf(error))),
      );
    }
  }

  context.subscriptions.push(
    vscode.window.registerWebviewViewProvider(VIEW, {
      resolveWebviewView(resolved) {
        view = resolved;
        view.onDidDispose(() => (view = undefined));
        view.onDidChangeVisibility(() => follow());
        view.webview.onDidReceiveMessage(receive);
        loadPage(view.webview, context, "graph");
      },
    }),
    vscode.window.onDidChangeActiveTextEditor(follow),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => follow(textEditor)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document === followed?.document) follow();
    }),
  );
  registerCommand(context, "chat.showDependencyGraph", async () => {
    const editor = transcriptEditor();
    follow(editor);
    await vscode.commands.executeCommand("setContext", "chat.graphWanted", true);
    await vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
  });
}
