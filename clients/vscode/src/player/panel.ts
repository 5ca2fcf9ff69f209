import * as vscode from "vscode";
import { fileName, isChat, messageOf, notice, transcriptEditor } from "../editor";
import { loadPage } from "../page";
import type { Recording } from "../server/commands";
import type { Server } from "../server/server";
import { type Bytes, fileBytes, remoteBytes } from "./bytes";
import { type FromPage, Questions, type ToPage } from "./messages";
import { Transcript } from "./transcript";

export const VIEW = "chat.player";
const REFRESH_DELAY_MS = 250;

/** The player's panel. It shows the recording of the transcript that was last active. */
export class Panel implements vscode.WebviewViewProvider {
  private view: vscode.WebviewView | undefined;
  /** Those who wait for the page to load; undefined once it has. */
  private waiting: (() => void)[] | undefined = [];
  private transcript: Transcript | undefined;
  private recording: (Recording & { bytes: Bytes }) | undefined;
  /** The remote recording that the panel is asking about, and those that the user has agreed to. */
  private asking: string | undefined;
  private readonly agreed = new Set<string>();
  private readonly times = new Questions<number | undefined>();
  private refreshing = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      { dispose: () => clearTimeout(this.timer) },
      vscode.window.onDidChangeActiveTextEditor(() => void this.refresh()),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.transcript?.document) void this.refresh();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("chatls.mediaFolder")) void this.refresh();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document !== this.transcript?.document || contentChanges.length === 0) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => void this.refresh(), REFRESH_DELAY_MS);
        // The cursor must never be taken from someone who is typing.
        this.send({ kind: "stopFollowing" });
      }),
      vscode.window.onDidChangeTextEditorSelection(({ kind }) => {
        const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
        if (kind === Keyboard || kind === Mouse) this.send({ kind: "stopFollowing" });
      }),
    );
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    view.webview.onDidReceiveMessage((message: FromPage) => {
      this.receive(message).catch((error: unknown) => vscode.window.showErrorMessage(notice(messageOf(error))));
    });
    view.onDidChangeVisibility(() => (view.visible ? void this.refresh() : this.send({ kind: "pause" })));
    view.onDidDispose(() => {
      this.view = this.recording = undefined;
      this.waiting ??= [];
      this.times.answerAll(undefined);
    });
    loadPage(view.webview, this.context, "player", ["media-src blob:"]);
  }

  send(message: ToPage): void {
    void this.view?.webview.postMessage(message);
  }

  /** Brings the panel into view, with the focus left in the text. */
  async show(): Promise<Transcript> {
    const editor = transcriptEditor();
    if (!this.view?.visible) await vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
    await new Promise<void>((resolve) => (this.waiting ? this.waiting.push(resolve) : resolve()));
    if (!this.recording || this.transcript?.editor !== editor) await this.refresh();
    return this.transcript ?? new Transcript(this.server, editor);
  }

  async playhead(): Promise<{ time: number; video: boolean }> {
    const video = this.recording?.video ?? false;
    const time = this.recording && (await this.times.ask((request) => this.send({ kind: "tellTime", request })));
    if (time === undefined) throw new Error("No recording is open, so there is no time to stamp.");
    return { time, video };
  }

  /** Refreshes take turns, so that an older answer never replaces a newer one. */
  refresh(): Promise<void> {
    clearTimeout(this.timer);
    return (this.refreshing = this.refreshing
      .then(() => (this.view?.visible ? this.update() : undefined))
      .catch((error: unknown) => this.say(messageOf(error), "Try Again")));
  }

  private say(text: string, button?: string): void {
    this.recording = undefined;
    this.send({ kind: "notice", text, button });
  }

  private async update(): Promise<void> {
    this.asking = undefined;
    const editors = [vscode.window.activeTextEditor, this.transcript?.editor, ...vscode.window.visibleTextEditors];
    const editor = editors.find((each) => each && isChat(each.document) && !each.document.isClosed);
    if (!editor) {
      this.say("Open a CHAT transcript to hear its recording.");
      return;
    }
    if (this.transcript?.document !== editor.document) this.transcript = new Transcript(this.server, editor);
    const { transcript } = this;
    transcript.editor = editor;

    const recording = await transcript.recording();
    if (recording.remote && !this.agreed.has(recording.uri)) {
      this.asking = recording.uri;
      this.say(`The recording is on the internet, at \`${recording.uri}\`. Nothing has been fetched.`, "Fetch It");
      return;
    }
    if (recording.uri !== this.recording?.uri) await this.open(recording, (await transcript.spanOrRest()).start);
    this.send({ kind: "timing", timing: await transcript.timing() });
  }

  private async open(recording: Recording, time: number): Promise<void> {
    const uri = vscode.Uri.parse(recording.uri);
    const bytes = await (recording.remote ? remoteBytes(recording.uri) : fileBytes(uri.fsPath)).catch(
      (error: unknown) => {
        const advice = recording.remote ? " Download it, put it beside the transcript, and name it in `@Media`." : "";
        throw new Error(`${fileName(uri)} cannot be read: ${messageOf(error)}.${advice}`);
      },
    );
    this.recording = { ...recording, bytes };
    if (this.view) this.view.description = fileName(uri);
    this.send({ kind: "open", name: fileName(uri), size: bytes.size, video: recording.video, time });
  }

  private async receive(message: FromPage): Promise<void> {
    const { transcript } = this;
    switch (message.kind) {
      case "loaded":
      case "noticeButton":
        // The page also loads afresh when the panel is moved.
        this.times.answerAll(undefined);
        if (message.kind === "noticeButton" && this.asking) this.agreed.add(this.asking);
        this.recording = undefined;
        await this.refresh();
        for (const resolve of this.waiting ?? []) resolve();
        this.waiting = undefined;
        return;
      case "read": {
        const bytes = await this.recording?.bytes.read(message.start, message.end).catch(messageOf);
        this.send({ kind: "bytes", request: message.request, bytes: bytes ?? "it has been closed" });
        return;
      }
      case "time": {
        this.times.answer(message.request, message.time);
        return;
      }
      case "returnFocus":
        return transcript?.focus();
      case "action":
        await transcript?.focus();
        return vscode.commands.executeCommand(`${VIEW}.${message.action}`);
      case "goTo":
        if (transcript?.document.version !== message.version) return;
        {
          transcript.moveCursor((await transcript.span("this", message.line)).cursor);
          return;
        }
      case "dragged":
        try {
          await transcript?.focus();
          await transcript?.moveBullet(message.version, message.line, message.edge);
        } finally {
          await this.refresh();
        }
    }
  }
}
