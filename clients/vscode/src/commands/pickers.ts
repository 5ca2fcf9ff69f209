import * as vscode from "vscode";
import { label } from "../editor";
import type { Participant } from "../server/commands";

export function speakerItem({ code, name, role }: Participant): vscode.QuickPickItem & { code: string } {
  return { code, label: label(code), description: label([name, role].filter(Boolean).join(", ").replaceAll("_", " ")) };
}

/**
 * Asks for one or more items, and gives them in the order that they were ticked.
 * Unlike VS Code's own picker, Enter with nothing ticked takes the item under the cursor.
 */
export function pickSeveral<Item extends vscode.QuickPickItem>(
  items: Item[],
  title: string,
  placeholder: string,
): Promise<Item[] | undefined> {
  const picker = vscode.window.createQuickPick<Item>();
  Object.assign(picker, { title, placeholder, canSelectMany: true, matchOnDescription: true, items });
  let ticked: Item[] = [];
  return new Promise((resolve) => {
    picker.onDidChangeSelection((now) => {
      ticked = [...new Set([...ticked.filter((item) => now.includes(item)), ...now])];
    });
    picker.onDidAccept(() => {
      const chosen = ticked.length ? ticked : [...picker.activeItems];
      if (!chosen.length) return;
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
