/** Shows each bullet as a small mark with its time. One that holds the cursor or has a problem shows as written. */

import * as vscode from "vscode";
import { isChat, toRange } from "../editor";
import type { Server } from "../server/server";
import { clockTime } from "./clock";

interface Mark {
  range: vscode.Range;
  text: string;
}

interface Known {
  version: number;
  /** The lines that `marks` covers. */
  span: vscode.Range;
  marks: Mark[];
}

/** Lines above and below the window, so that scrolling finds the marks ready. */
const MARGIN = 120;
/** With more bullets than this on a line, as on %wor, each shows only its start. */
const CROWDED = 2;

function shrunk(before: vscode.ThemableDecorationAttachmentRenderOptions): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    // Decorations have no option that hides text.
    textDecoration: "none; font-size: 0",
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    before: { color: new vscode.ThemeColor("editorCodeLens.foreground"), ...before },
  });
}

function linesAround(editor: vscode.TextEditor, margin: number): vscode.Range {
  const first = editor.visibleRanges[0]?.start.line ?? 0;
  const last = editor.visibleRanges.at(-1)?.end.line ?? 0;
  return new vscode.Range(Math.max(0, first - margin), 0, last + margin + 1, 0);
}

function edges({ start, end }: vscode.Range): vscode.Range[] {
  return [new vscode.Range(start, start.translate(0, 1)), new vscode.Range(end.translate(0, -1), end)];
}

async function fetchMarks(server: Server, editor: vscode.TextEditor): Promise<Known> {
  const { uri, version } = editor.document;
  const span = linesAround(editor, MARGIN);
  const range = (await server.client()).code2ProtocolConverter.asRange(span);
  const bullets = await server.execute("chatls.bullets", { uri: uri.toString(), range });
  const perLine = new Map<number, number>();
  for (const { range } of bullets) perLine.set(range.start.line, (perLine.get(range.start.line) ?? 0) + 1);
  const marks = bullets.map(({ range, start, end }) => {
    const times = (perLine.get(range.start.line) ?? 0) > CROWDED ? [start] : [start, end];
    return { range: toRange(range), text: `•${times.map(clockTime).join("–")}` };
  });
  return { version, span, marks };
}

export function registerBulletMarks(context: vscode.ExtensionContext, server: Server): void {
  const folded = shrunk({ textDecoration: "none; font-size: 0.85em" });
  const delimiter = shrunk({ contentText: "•" });
  const known = new WeakMap<vscode.TextEditor, Known>();
  const fetching = new WeakSet<vscode.TextEditor>();

  function draw(editor: vscode.TextEditor, marks: Mark[]): void {
    const problems = vscode.languages.getDiagnostics(editor.document.uri).map(({ range }) => range);
    const isOpen = ({ range }: Mark) =>
      editor.selections.some(({ active }) => range.start.isBefore(active) && active.isBefore(range.end)) ||
      problems.some((problem) => range.contains(problem));
    const open = new Set(marks.filter(isOpen));
    const closed = marks.filter((mark) => !open.has(mark));
    editor.setDecorations(
      delimiter,
      [...open].flatMap(({ range }) => edges(range)),
    );
    editor.setDecorations(
      folded,
      closed.map(({ range, text }) => ({ range, renderOptions: { before: { contentText: text } } })),
    );
  }

  async function update(editor: vscode.TextEditor): Promise<void> {
    if (!isChat(editor.document) || server.state.kind === "stopped") {
      if (known.delete(editor)) draw(editor, []);
      return;
    }
    const kept = known.get(editor);
    if (kept?.version === editor.document.version && kept.span.contains(linesAround(editor, MARGIN / 2))) {
      draw(editor, kept.marks);
    } else if (!fetching.has(editor) && server.state.kind === "running") {
      fetching.add(editor);
      const fresh = await fetchMarks(server, editor).catch(() => undefined);
      fetching.delete(editor);
      if (!fresh) return;
      known.set(editor, fresh);
      await update(editor);
    }
  }

  const updateAll = () => vscode.window.visibleTextEditors.forEach((editor) => void update(editor));
  context.subscriptions.push(
    folded,
    delimiter,
    server.onDidChangeState(updateAll),
    vscode.window.onDidChangeVisibleTextEditors(updateAll),
    vscode.workspace.onDidOpenTextDocument(updateAll),
    vscode.workspace.onDidChangeTextDocument(updateAll),
    vscode.languages.onDidChangeDiagnostics(updateAll),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => void update(textEditor)),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => void update(textEditor)),
  );
}
