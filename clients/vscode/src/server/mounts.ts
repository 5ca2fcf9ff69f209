/** Pyodide has a file system of its own. These say which of the computer's folders to show in it, and where. */

import { readdirSync, realpathSync, statSync } from "node:fs";
import { unescape } from "node:querystring";

export interface Mount {
  inside: string;
  outside: string;
}

const PYODIDE_FOLDERS = ["dev", "lib", "proc"];

/** On macOS and Linux, every folder at the top, so that each path means the same inside as outside. */
export function unixMounts(): Mount[] {
  return readdirSync("/")
    .filter((name) => !PYODIDE_FOLDERS.includes(name))
    .flatMap((name) => {
      try {
        return statSync(`/${name}`).isDirectory() ? [{ inside: `/${name}`, outside: realpathSync(`/${name}`) }] : [];
      } catch {
        return [];
      }
    });
}

/**
 * On Windows, the drives and shares that a message names: they cannot all be listed.
 * The server reads `file:///c%3A/a` as `c:/a`, which from its working folder `/` is `/c:/a`.
 */
export function windowsMounts(json: string): Mount[] {
  return [...json.matchAll(/"file:\/\/([\w.$-]*)\/([^/"\\]+)/g)].flatMap(([, host, first = ""]) => {
    const name = unescape(first);
    if (host) return [{ inside: `/${host}/${name}`, outside: `\\\\${host}\\${name}\\` }];
    return /^[a-z]:$/i.test(name) ? [{ inside: `/${name.toLowerCase()}`, outside: `${name}\\` }] : [];
  });
}
