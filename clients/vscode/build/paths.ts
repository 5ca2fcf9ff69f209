import path from "node:path";

export const CLIENT = path.resolve(__dirname, "..");
export const ROOT = path.resolve(CLIENT, "..", "..");
