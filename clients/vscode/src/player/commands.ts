import * as vscode from "vscode";
import { registerCommand, transcriptEditor } from "../editor";
import type { Which } from "../server/commands";
import type { Server } from "../server/server";
import type { Action, ToPage } from "./messages";
import { Panel, VIEW } from "./panel";
import { Transcript } from "./transcript";

export function registerPlayer(context: vscode.ExtensionContext, server: Server): void {
  const panel = new Panel(context, server);
  const keepPlaying = { webviewOptions: { retainContextWhenHidden: true } };
  context.subscriptions.push(vscode.window.registerWebviewViewProvider(VIEW, panel, keepPlaying));
  // The panel gets its tab only in a window where a transcript has been opened.
  void vscode.commands.executeCommand("setContext", "chat.hasPlayer", true);

  // Each key starts from where the one before it left the cursor, however fast they are pressed.
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = (work: () => Promise<void>) => (last = last.then(work, work));

  const tell = (message: ToPage) => async () => {
    await panel.show();
    panel.send(message);
  };
  const play = (manner: { loop?: boolean; follow?: boolean; end?: undefined }) => () =>
    inTurn(async () => panel.send({ kind: "play", ...(await (await panel.show()).spanOrRest()), ...manner }));
  const step = (which: Which) => () =>
    inTurn(async () => {
      const transcript = await panel.show();
      const { start, end, cursor } = await transcript.span(which);
      transcript.moveCursor(cursor);
      panel.send({ kind: "play", start, end });
    });

  async function stamp(): Promise<void> {
    // The time is read now, even if the edit has to wait its turn.
    const pressed = panel.show().then(async (transcript) => ({ transcript, ...(await panel.playhead()) }));
    const write = () => pressed.then(({ transcript, time, video }) => transcript.stamp(time, video));
    await Promise.all([pressed, inTurn(write)]);
    await panel.refresh();
  }

  async function chooseParticipant(): Promise<number> {
    const people = await server.execute("chatls.participants", { uri: transcriptEditor().document.uri.toString() });
    const items = people.map(({ code, role }, index) => ({ label: code, description: role, number: index + 1 }));
    const chosen = await vscode.window.showQuickPick(items, { placeHolder: "Who speaks?" });
    if (!chosen) throw new vscode.CancellationError();
    return chosen.number;
  }

  async function startUtterance(given: unknown): Promise<void> {
    const participant = typeof given === "number" ? given : await chooseParticipant();
    await inTurn(() => new Transcript(server, transcriptEditor()).startUtterance(participant));
  }

  const actions: Record<Action, () => Promise<unknown>> = {
    playUtterance: play({}),
    loop: play({ loop: true }),
    playOn: play({ follow: true, end: undefined }),
    playPause: tell({ kind: "playPause" }),
    rewind: tell({ kind: "rewind" }),
    previous: step("previous"),
    next: step("next"),
    stamp,
  };
  const commands = {
    ...actions,
    show: () => panel.show(),
    slower: tell({ kind: "speed", steps: -1 }),
    faster: tell({ kind: "speed", steps: 1 }),
    startUtterance,
  };
  for (const [name, run] of Object.entries(commands)) registerCommand(context, `${VIEW}.${name}`, run);
}
