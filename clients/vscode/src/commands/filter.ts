/** A read-only view of some speakers' utterances, which follows the transcript as it is edited. */

import path from "node:path";
import * as vscode from "vscode";
import { registerTranscriptCommand } from "../editor";
import type { Server } from "../server/server";
import { pickSeveral, speakerItem } from "./pickers";

const SCHEME = "chat-speakers";

interface Filter {
  uri: string;
  speakers: string[];
}

const filterOf = (view: vscode.Uri) => JSON.parse(view.query) as Filter;

async function filterBySpeaker(server: Server, source: vscode.Uri): Promise<void> {
  const uri = source.scheme === SCHEME ? filterOf(source).uri : source.toString();
  await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  const participants = await server.execute("chatls.participants", { uri });
  if (!participants.length) throw new Error("This transcript lists nobody in @Participants.");
  const chosen = await pickSeveral(participants.map(speakerItem), "Filter by Speaker", "Tick whose speech to show");
  if (!chosen) return;
  const speakers = chosen.map(({ code }) => code);
  const { dir, name } = path.posix.parse(vscode.Uri.parse(uri).path);
  const view = vscode.Uri.from({
    scheme: SCHEME,
    path: path.posix.join("/", dir, `${name} (${speakers.join(", ").replaceAll("/", "-")}).cha`),
    query: JSON.stringify({ uri, speakers } satisfies Filter),
  });
  await vscode.window.showTextDocument(view, { viewColumn: vscode.ViewColumn.Beside, preview: false });
}

export function registerFilter(context: vscode.ExtensionContext, server: Server): void {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  context.subscriptions.push(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      async provideTextDocumentContent(view) {
        const filter = filterOf(view);
        await vscode.workspace.openTextDocument(vscode.Uri.parse(filter.uri));
        return (await server.execute("chatls.filterBySpeaker", filter)).text;
      },
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      for (const { uri: view } of contentChanges.length ? vscode.workspace.textDocuments : []) {
        if (view.scheme === SCHEME && filterOf(view).uri === document.uri.toString()) changed.fire(view);
      }
    }),
  );
  registerTranscriptCommand(context, "chat.filterBySpeaker", ({ uri }) => filterBySpeaker(server, uri));
}
