import { build } from "esbuild";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { CLIENT } from "./paths";

/** Each `src/<feature>/webview.ts` becomes `<feature>.js`, and the styles that it imports `<feature>.css`. */
function webviews(): Record<string, string> {
  const entries = readdirSync(path.join(CLIENT, "src")).map((name) => [name, `src/${name}/webview.ts`] as const);
  return Object.fromEntries(entries.filter(([, file]) => existsSync(path.join(CLIENT, file))));
}

/** Returns the source files that went in. */
export async function bundleScripts(outdir: string): Promise<string[]> {
  const common = { absWorkingDir: CLIENT, outdir, bundle: true, metafile: true, logLevel: "warning" } as const;
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: { extension: "src/extension.ts", pyodideServer: "src/server/pyodideServer.ts" },
      platform: "node",
      target: "node20",
      external: ["vscode"],
    }),
    build({ ...common, entryPoints: webviews(), platform: "browser", target: "chrome122" }),
  ]);
  return results.flatMap((result) => Object.keys(result.metafile.inputs));
}
