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
      controls.say(text, label ? { label, accept: () => send({ kind: "noticeButton" }) } : undefined);
      return;
    }
    case "bytes": {
      reads.answer(message.request, message.bytes);
      return;
    }
    case "timing":
      return deck?.showTiming(message.timing);
    case "play":
      return deck?.play(message);
    case "playPause": {
      if (playback?.playing) playback.pause();
      else playback?.resume();
      return;
    }
    case "pause":
      return playback?.pause();
    case "rewind":
      return playback?.rewind();
    case "speed": {
      controls.changeSpeed(message.steps);
      return;
    }
    case "stopFollowing":
      return deck?.stopFollowing();
    case "tellTime": {
      send({ kind: "time", request: message.request, time: playback && Math.round(playback.time * 1000) });
      return;
    }
  }
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  const current = deck;
  if (!current || ["open", "notice", "bytes", "tellTime"].includes(data.kind)) {
    obey(data);
    return;
  }
  // A key that is pressed while the recording opens takes effect once it has.
  void current.opened.then(() => current === deck && obey(data));
});
send({ kind: "loaded" });
