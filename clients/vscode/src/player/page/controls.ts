import { button, element, withCode } from "../../webviews/dom";
import type { Action } from "../messages";

const SPEEDS = [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2];
const [ALT, CTRL] = navigator.userAgent.includes("Mac") ? ["Option", "Cmd"] : ["Alt", "Ctrl"];
const BUTTONS: Record<Action, [label: string, meaning: string, key: string]> = {
  playPause: ["Play", "Play or pause", "F5"],
  rewind: ["Back 2 s", "Rewind two seconds", "F6"],
  previous: ["Previous", "Play the previous utterance", `${ALT}+Up`],
  playUtterance: ["Utterance", "Play the utterance at the cursor", "F4"],
  next: ["Next", "Play the next utterance", `${ALT}+Down`],
  loop: ["Loop", "Play the utterance over and over", "Shift+F4"],
  playOn: ["Play On", "Play on from the utterance, with the cursor following", "Shift+F5"],
  stamp: ["Stamp", "End the utterance here, and go to the next", `${CTRL}+Enter`],
};

export interface ControlsListener {
  act(action: Action): void;
  zoom(factor: number): void;
  used(): void;
}

/** The page's parts: a row of buttons, a line for messages, and room for the picture and the waveform. */
export class Controls {
  readonly audio = element("audio");
  readonly canvas = element("canvas", { hidden: true });
  readonly wave = element("div", { id: "wave" });
  readonly clock = element("span", { id: "clock" });
  private readonly buttons = new Map<string, HTMLButtonElement>();
  private readonly speed = element("select", { title: "Speed (F7 slower, Shift+F7 faster)", ariaLabel: "Speed" });
  private readonly message = element("p", { id: "message", role: "status", hidden: true });
  private readonly bar: HTMLElement;

  constructor(listener: ControlsListener) {
    for (const [action, [label, meaning, key]] of Object.entries(BUTTONS)) {
      const made = button(label, () => listener.act(action as Action), action === "playPause" ? "primary" : "");
      this.buttons.set(action, Object.assign(made, { id: action, title: `${meaning} (${key})` }));
    }
    this.speed.append(...SPEEDS.map((speed) => element("option", { selected: speed === 1 }, `${speed}×`)));
    this.speed.onchange = () => {
      this.changeSpeed(0);
      listener.used();
    };
    const zoom = (label: string, title: string, factor: number) => {
      const onclick = () => {
        listener.zoom(factor);
        listener.used();
      };
      return Object.assign(button(label, onclick), { title, ariaLabel: title });
    };
    const zooms = [zoom("−", "Zoom out", 0.5), zoom("+", "Zoom in", 2)];
    this.bar = element("div", { id: "bar", hidden: true }, ...this.buttons.values(), this.speed, this.clock, ...zooms);
    document.body.append(this.bar, this.message, element("main", {}, this.canvas, this.wave), this.audio);
  }

  changeSpeed(steps: number): void {
    this.speed.selectedIndex = Math.max(0, Math.min(SPEEDS.length - 1, this.speed.selectedIndex + steps));
    this.audio.playbackRate = this.audio.defaultPlaybackRate = SPEEDS[this.speed.selectedIndex] ?? 1;
  }

  showButtons(shown: boolean): void {
    this.bar.hidden = !shown;
  }

  showState({ playing, looping }: { playing: boolean; looping: boolean }): void {
    this.buttons.get("playPause")?.replaceChildren(playing ? "Pause" : "Play");
    this.buttons.get("loop")?.setAttribute("aria-pressed", String(looping));
  }

  /** An empty text clears the message. */
  say(text: string, offer?: { label: string; accept: () => void }): void {
    this.message.hidden = !text;
    this.message.replaceChildren(...withCode(text), ...(offer ? [button(offer.label, offer.accept, "primary")] : []));
  }
}
