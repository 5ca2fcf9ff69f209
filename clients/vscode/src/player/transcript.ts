import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";
import { toRange } from "../editor";
import type { Change, Recording, Which } from "../server/commands";
import type { Server } from "../server/server";
import type { Span, Timing } from "./messages";

const EDIT_TRIES = 5;

/** A transcript as the player sees it. The server works out every time and every edit. */
export class Transcript {
  private readonly uri: string;

  constructor(
    private readonly server: Server,
    public editor: vscode.TextEditor,
  ) {
    this.uri = editor.document.uri.toString();
  }

  get document(): vscode.TextDocument {
    return this.editor.document;
  }

  recording(): Promise<Recording> {
    const folder = vscode.workspace.getConfiguration("chatls").get("mediaFolder", "");
    // The carried Python reaches a Windows drive or share only through a URI.
    const mediaFolder = /^([a-z]:|\\\\)/i.test(folder) ? vscode.Uri.file(folder).toString() : folder;
    return this.server.execute("chatls.recording", { uri: this.uri, mediaFolder });
  }

  async timing(): Promise<Timing> {
    const { version } = this.document;
    const [timed, participants] = await Promise.all([
      this.server.execute("chatls.timedUtterances", { uri: this.uri }),
      this.server.execute("chatls.participants", { uri: this.uri }),
    ]);
    return {
      version,
      speakers: participants.map(({ code }) => code),
      utterances: timed.map(({ speaker, start, end, text, range }) => ({
        speaker,
        start,
        end,
        text,
        line: range.start.line,
      })),
    };
  }

  span(which: Which, line?: number): Promise<Span & { cursor: Position }> {
    return this.server.execute("chatls.utteranceSpan", { ...this.place(line), which });
  }

  /** The utterance at the cursor. One that has no bullet yet runs on from the last bullet above it. */
  async spanOrRest(): Promise<{ start: number; end?: number }> {
    const own = await this.span("this").catch(() => undefined);
    if (own) return { start: own.start, end: own.end };
    return { start: (await this.span("previous").catch(() => undefined))?.end ?? 0 };
  }

  moveCursor({ line, character }: Position): void {
    this.editor.selection = new vscode.Selection(line, character, line, character);
    this.editor.revealRange(this.editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  async focus(): Promise<void> {
    this.editor = await vscode.window.showTextDocument(this.document, this.editor.viewColumn);
  }

  stamp(time: number, video: boolean): Promise<void> {
    const argument = { ...this.place(), time, video };
    return this.change(() => this.server.execute("chatls.stamp", argument));
  }

  startUtterance(participant: number): Promise<void> {
    const argument = { ...this.place(), participant };
    return this.change(() => this.server.execute("chatls.startUtterance", argument));
  }

  moveBullet(version: number, line: number, edge: Partial<Span>): Promise<void> {
    return this.change(() => {
      if (version !== this.document.version) throw new Error("The transcript changed meanwhile. Drag the edge again.");
      return this.server.execute("chatls.moveBullet", { ...this.place(line), ...edge });
    });
  }

  private place(line = this.editor.selection.active.line) {
    return { uri: this.uri, position: { line, character: 0 } };
  }

  /** One step to undo. If a key is typed while the server answers, it is asked again. */
  private async change(ask: () => Promise<Change>): Promise<void> {
    for (let tries = 0; tries < EDIT_TRIES; tries++) {
      const { version } = this.document;
      const { edits, cursor } = await ask();
      if (version !== this.document.version) continue;
      const applied = this.editor.edit((builder) => {
        for (const { range, newText } of edits) builder.replace(toRange(range), newText);
      });
      // Sent straight after the edit, so that no typed key falls between the two.
      if (cursor) this.moveCursor(cursor);
      if (await applied) return;
    }
    throw new Error("The transcript could not be changed. It may be read-only.");
  }
}
