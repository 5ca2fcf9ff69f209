import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import { fileName, registerTranscriptCommand, toRange } from "../editor";
import type { Server } from "../server/server";
import { type Form, showForm } from "./form";

async function formFor(server: Server, target: vscode.Uri): Promise<Form> {
  const uri = target.toString();
  const { roles } = await server.execute("chatls.vocabulary", {});
  let shown = await server.execute("chatls.participants", { uri });
  return {
    title: `Participants in ${fileName(target)}`,
    column: vscode.ViewColumn.Beside,
    content: () => ({
      heading: "Participants",
      hint: "These are written to @Participants and @ID. If you change a code, it changes on every line.",
      submitLabel: "Apply",
      participants: shown.map((participant) => ({ ...participant, previousCode: participant.code })),
      roles,
      languages: shown[0]?.languages ?? "",
      corpus: shown[0]?.corpus ?? "",
    }),
    async submit(participants, reload) {
      const document = await vscode.workspace.openTextDocument(target);
      const { version } = document;
      const current = await server.execute("chatls.participants", { uri });
      if (!isDeepStrictEqual(current, shown)) {
        shown = current;
        reload();
        throw new Error("The headers changed while this form was open. It now shows them; make your changes again.");
      }
      const { edits } = await server.execute("chatls.setParticipants", { uri, participants });
      const edit = new vscode.WorkspaceEdit();
      for (const { range, newText } of edits) edit.replace(target, toRange(range), newText);
      if (document.version !== version || !(await vscode.workspace.applyEdit(edit))) {
        throw new Error("The transcript could not be edited: it is read-only, or was changing. Nothing was applied.");
      }
    },
  };
}

export function registerEditParticipants(context: vscode.ExtensionContext, server: Server): void {
  const panels = new Map<string, vscode.WebviewPanel>();
  registerTranscriptCommand(context, "chat.editParticipants", async ({ uri }) => {
    const key = uri.toString();
    const open = panels.get(key);
    if (open) {
      open.reveal();
      return;
    }
    const panel = showForm(context, await formFor(server, uri));
    panels.set(key, panel);
    panel.onDidDispose(() => panels.delete(key));
  });
}
