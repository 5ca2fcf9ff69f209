import { ALL_FORMATS, CustomSource, Input } from "mediabunny";
import { clockTime } from "../../bullets/clock";
import type { FromPage, Timing, ToPage } from "../messages";
import type { Controls } from "./controls";
import { Picture } from "./picture";
import { Playback } from "./playback";
import { Sound } from "./sound";
import { Waveform } from "./waveform";

type Opening = Extract<ToPage, { kind: "open" }>;
type Play = Extract<ToPage, { kind: "play" }>;

export interface Page {
  controls: Controls;
  nonce: string;
  send(message: FromPage): void;
  /** The bytes, or why they cannot be had. */
  read(start: number, end: number): Promise<Uint8Array | string>;
}

const TO_WAV = "Convert it to a 16-bit WAV file with Audacity or ffmpeg, and put that in its place.";
const TO_WEBM = "Convert it to a WebM file with HandBrake or ffmpeg, and put that in its place.";

class ReadError extends Error {}

/** One open recording: keeps its sound, waveform and picture, and the cursor in the text, at the same time. */
export class Deck {
  playback: Playback | undefined;
  waveform: Waveform | undefined;
  /** The line that the cursor was last sent to, while it follows the sound. */
  private following: number | undefined;
  /** Settles once the recording has opened, or has failed to. */
  readonly opened: Promise<void>;
  private readonly input: Input;
  private picture: Picture | undefined;
  private timing: Timing | undefined;
  private duration = 0;
  private frame = 0;
  /** Shown for as long as there is nothing more urgent to say. */
  private remark = "";

  constructor(
    private readonly page: Page,
    private readonly opening: Opening,
  ) {
    const source = new CustomSource({
      getSize: () => opening.size,
      read: async (start, end) => {
        const bytes = await page.read(start, end);
        if (typeof bytes === "string") throw new ReadError(bytes);
        return bytes;
      },
      prefetchProfile: "network",
      handleUnhandledError: (error) => this.fail(error),
    });
    this.input = new Input({ source, formats: ALL_FORMATS });
    this.opened = this.open().catch((error: unknown) => this.fail(error));
  }

  close(): void {
    this.input.dispose();
    this.playback?.pause();
    this.waveform?.destroy();
    this.playback = this.waveform = this.picture = undefined;
    this.page.controls.showButtons(false);
    this.page.controls.canvas.hidden = true;
  }

  showTiming(timing: Timing): void {
    this.timing = timing;
    this.waveform?.showTiming(timing);
  }

  play({ start, end = Infinity, loop = false, follow }: Play): void {
    if (!this.playback) return;
    const late = `This utterance starts at ${clockTime(start)}, after the end of the recording.`;
    this.page.controls.say(start / 1000 >= this.duration ? late : this.remark);
    this.following = follow ? -1 : undefined;
    this.waveform?.reveal(start / 1000, end / 1000);
    this.playback.play({ start: start / 1000, end: end / 1000, loop });
  }

  stopFollowing(): void {
    this.following = undefined;
  }

  private async open(): Promise<void> {
    const { controls, nonce } = this.page;
    const { name, time } = this.opening;
    controls.say(`Opening ${name}…`);
    const sound = await Sound.open(this.input);
    const track = await this.input.getPrimaryVideoTrack();
    if (track && (await track.canDecode())) this.picture = new Picture(track, controls.canvas);
    else if (track) this.remark = `This editor cannot show the picture of ${name}. ${TO_WEBM}`;
    if (this.input.disposed) return;
    controls.say(this.remark);
    controls.canvas.hidden = !this.picture;
    controls.showButtons(true);

    const failed = (error: unknown) => this.fail(error);
    this.duration = sound.duration;
    this.waveform = new Waveform(controls.wave, sound, nonce, {
      sought: (to) => {
        this.playback?.seek(to);
        this.page.send({ kind: "returnFocus" });
      },
      clicked: (version, line) => this.page.send({ kind: "goTo", version, line }),
      dragged: (version, line, edge) => this.page.send({ kind: "dragged", version, line, edge }),
      failed,
    });
    await this.waveform.ready;
    this.playback = new Playback(controls.audio, sound, { changed: () => this.showTime(), failed });
    this.playback.seek(time / 1000);
  }

  private showTime(): void {
    cancelAnimationFrame(this.frame);
    const { playback } = this;
    if (!playback || this.input.disposed) return;
    const { time, playing } = playback;
    this.page.controls.showState(playback);
    this.page.controls.clock.textContent = `${clockTime(time * 1000)} / ${clockTime(this.duration * 1000)}`;
    this.waveform?.showTime(time);
    this.picture?.show(time).catch((error: unknown) => this.fail(error));
    if (!playing) return;
    this.follow(time * 1000);
    this.frame = requestAnimationFrame(() => this.showTime());
  }

  private follow(time: number): void {
    if (this.following === undefined || !this.timing) return;
    const line = this.timing.utterances.findLast(({ start, end }) => start <= time && time < end)?.line;
    if (line === undefined || line === this.following) return;
    this.following = line;
    this.page.send({ kind: "goTo", version: this.timing.version, line });
  }

  private fail(error: unknown): void {
    if (this.input.disposed) return;
    const { controls } = this.page;
    if (error instanceof DOMException && error.name === "NotAllowedError") {
      const accept = () => {
        controls.say(this.remark);
        this.playback?.resume();
        this.page.send({ kind: "returnFocus" });
      };
      controls.say("VS Code needs one click here before keys can play sound.", { label: "Allow Sound", accept });
      return;
    }
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
    const advice = error instanceof ReadError ? "" : this.opening.video ? TO_WEBM : TO_WAV;
    this.close();
    const accept = () => this.page.send({ kind: "noticeButton" });
    controls.say(`${this.opening.name} cannot be played: ${cause}. ${advice}`, { label: "Try Again", accept });
  }
}
