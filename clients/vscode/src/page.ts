import * as vscode from "vscode";

/**
 * Gives a webview the script and styles that were built from `src/<feature>/webview.ts`, and nothing else.
 * The page starts empty: transcript text reaches it only in messages. `allowed` adds to its content policy.
 */
export function loadPage(
  webview: vscode.Webview,
  context: vscode.ExtensionContext,
  feature: string,
  allowed: string[] = [],
): void {
  const folder = vscode.Uri.joinPath(context.extensionUri, "out");
  const address = (extension: string) =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, `${feature}.${extension}`)).toString();
  const nonce = crypto.randomUUID();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "img-src data:",
    `style-src ${webview.cspSource} 'nonce-${nonce}'`,
    `script-src 'nonce-${nonce}'`,
    ...allowed,
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<link rel="stylesheet" href="${address("css")}">
</head>
<body><script nonce="${nonce}" src="${address("js")}"></script></body>
</html>`;
}
