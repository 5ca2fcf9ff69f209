import { type FromPage, Questions, type ToPage } from "./messages";
import { Controls } from "./page/controls";
import { Deck, type Page } from "./page/deck";
import "./webview.css";

const vscode = acquireVsCodeApi();
const send = (message: FromPage) => vscode.postMessage(message);
const reads = new Questions<Uint8Array | string>();
let deck: Deck | undefined;

const controls = new Controls({
  act: (action) => send({ kind: "action", action }),
  zoom: (factor) => deck?.waveform?.zoomBy(factor),
  used: () => send({ kind: "returnFocus" }),
});
const page: Page = {
  controls,
  nonce: document.currentScript?.nonce ?? "",
  send,
  read: (start, end) => reads.ask((request) => send({ kind: "read", request, start, end })),
};

function obey(message: ToPage): void {
  const playback = deck?.playback;
  switch (message.kind) {
    case "open":
      deck?.close();
      deck = new Deck(page, message);
      return;
    case "notice": {
      deck?.close();
      deck = undefined;
      const { text, button: label } = message;
      return controls.say(text, label ? { label, accept: () => send({ kind: "noticeButton" }) } : undefined);
    }
    case "bytes":
      return reads.answer(message.request, message.bytes);
    case "timing":
      return deck?.showTiming(message.timing);
    case "play":
      return deck?.play(message);
    case "playPause":
      return playback?.playing ? playback.pause() : playback?.resume();
    case "pause":
      return playback?.pause();
    case "rewind":
      return playback?.rewind();
    case "speed":
      return controls.changeSpeed(message.steps);
    case "stopFollowing":
      return deck?.stopFollowing();
    case "tellTime":
      return send({ kind: "time", request: message.request, time: playback && Math.round(playback.time * 1000) });
  }
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  const current = deck;
  if (!current || ["open", "notice", "bytes", "tellTime"].includes(data.kind)) return obey(data);
  // A key that is pressed while the recording opens takes effect once it has.
  void current.opened.then(() => current === deck && obey(data));
});
send({ kind: "loaded" });
