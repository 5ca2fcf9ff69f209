/** What passes between the dependency graph and the extension. */

export type ToGraph = { svg: string } | { message: string };

export type FromGraph = "ready" | "save";
