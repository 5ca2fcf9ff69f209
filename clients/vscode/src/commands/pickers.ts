import * as vscode from "vscode";
import { label } from "../editor";
import type { Participant } from "../server/commands";

export function speakerItem({ code, name, role }: Participant): vscode.QuickPickItem & { code: string } {
  return { code, label: label(code), description: label([name, role].filter(Boolean).join(", ").replaceAll("_", " ")) };
}

/** The item that was typed in full, or else the first that holds what was typed. */
function bestMatch<Item extends vscode.QuickPickItem>(items: Item[], value: string): Item[] {
  const typed = value.trim().toLowerCase();
  const names = ({ label, description = "" }: Item) => [label.toLowerCase(), description.toLowerCase()];
  const best =
    items.find((item) => names(item).includes(typed)) ??
    items.find((item) => names(item).some((name) => name.includes(typed)));
  return typed && best ? [best] : [];
}

/**
 * Asks for one or more items, and gives them in the order that they were ticked.
 * Unlike VS Code's own picker, it keeps the list's order, and Enter with nothing ticked takes the best match.
 */
export function pickSeveral<Item extends vscode.QuickPickItem>(
  items: Item[],
  title: string,
  placeholder: string,
): Promise<Item[] | undefined> {
  const picker = vscode.window.createQuickPick<Item>();
  Object.assign(picker, {
    title,
    placeholder,
    canSelectMany: true,
    matchOnDescription: true,
    sortByLabel: false,
    items,
  });
  let ticked: Item[] = [];
  return new Promise((resolve) => {
    picker.onDidChangeSelection((now) => {
      ticked = [...new Set([...ticked.filter((item) => now.includes(item)), ...now])];
    });
    picker.onDidAccept(() => {
      const chosen = [ticked, [...picker.activeItems], bestMatch(items, picker.value)].find(({ length }) => length);
      if (!chosen) return;
      resolve(chosen);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}
