import { button, element, withCode } from "../webviews/dom";
import type { FromGraph, ToGraph } from "./messages";
import "./webview.css";

const vscode = acquireVsCodeApi();
const send = (message: FromGraph) => vscode.postMessage(message);

function picture(svg: string): HTMLElement {
  const alt = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("title")?.textContent ?? "";
  // As an image, the SVG can run no script and load nothing.
  const image = element("img", { alt, src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  // It shrinks to fit the panel, but only while it stays legible.
  image.onload = () => (image.style.minHeight = `${image.naturalHeight * 0.75}px`);
  return element("figure", {}, image);
}

window.addEventListener("message", ({ data }: MessageEvent<ToGraph>) => {
  if ("svg" in data)
    document.body.replaceChildren(
      picture(data.svg),
      button("Save as SVG…", () => send("save")),
    );
  else document.body.replaceChildren(element("p", { className: "hint" }, ...withCode(data.message)));
});
send("ready");
