import type { Sound } from "./sound";

/** The first clip is short, so that sound starts at once. Each next one is made while the last plays. */
const FIRST_CLIP_SECONDS = 15;
const CLIP_SECONDS = 120;
const REWIND_SECONDS = 2;

export interface Stretch {
  start: number;
  end: number;
  loop: boolean;
}

/** Plays clips that are cut to the sample, so an utterance stops at its end with no timer to be late. */
export class Playback {
  /** What is being played, or was when it was paused. */
  private stretch: Stretch | undefined;
  /** The time at which the element's clip starts; while it has none, the playhead. */
  private origin = 0;
  private run = 0;
  playing = false;

  constructor(
    private readonly audio: HTMLAudioElement,
    private readonly sound: Sound,
    private readonly listener: { changed(): void; failed(error: unknown): void },
  ) {}

  get time(): number {
    return this.origin + (this.audio.src ? this.audio.currentTime : 0);
  }

  get looping(): boolean {
    return this.playing && this.stretch?.loop === true;
  }

  play(stretch: Stretch, from = stretch.start): void {
    this.stopAt(from);
    this.stretch = { ...stretch, end: Math.min(stretch.end, this.sound.duration) };
    this.playing = this.origin < this.stretch.end;
    this.listener.changed();
    const { run } = this;
    if (!this.playing) return;
    this.playClips(this.stretch, run).catch((error: unknown) => {
      if (run !== this.run) return;
      this.pause();
      this.listener.failed(error);
    });
  }

  /** Finishes what was interrupted, or else plays on. */
  resume(): void {
    const rest = { start: 0, end: Infinity, loop: false };
    this.play(this.stretch && this.time < this.stretch.end ? this.stretch : rest, this.time);
  }

  pause(): void {
    this.stopAt(this.time);
    this.listener.changed();
  }

  /** Leaves the utterance that was being played. */
  seek(time: number): void {
    this.stretch = undefined;
    this.moveTo(time);
  }

  rewind(): void {
    this.moveTo(this.time - REWIND_SECONDS);
  }

  private moveTo(time: number): void {
    const { playing } = this;
    this.stopAt(time);
    if (playing) this.resume();
    else this.listener.changed();
  }

  private stopAt(time: number): void {
    this.run++;
    this.playing = false;
    this.origin = Math.max(0, Math.min(time, this.sound.duration));
    this.audio.onended = this.audio.ontimeupdate = this.audio.onerror = null;
    URL.revokeObjectURL(this.audio.src);
    this.audio.removeAttribute("src");
    this.audio.load();
  }

  private async playClips(stretch: Stretch, run: number): Promise<void> {
    const cut = (start: number, seconds: number) => {
      const end = Math.min(stretch.end, start + seconds);
      const blob = this.sound.clip(start, end);
      blob.catch(() => undefined); // It is reported once it is awaited.
      return { start, end, blob };
    };
    let clip: ReturnType<typeof cut> | undefined = cut(this.origin, FIRST_CLIP_SECONDS);
    while (clip) {
      const blob = await clip.blob;
      if (run !== this.run) return;
      URL.revokeObjectURL(this.audio.src);
      this.audio.src = URL.createObjectURL(blob);
      this.origin = clip.start;
      await this.audio.play();
      if (run !== this.run) return;
      const next: number | undefined = clip.end < stretch.end ? clip.end : stretch.loop ? stretch.start : undefined;
      // Someone who is transcribing seldom listens for long, so the long clip waits until it is nearly due.
      if (next === clip.end) await this.until(() => this.audio.currentTime > FIRST_CLIP_SECONDS / 3);
      clip = next === undefined ? undefined : cut(next, CLIP_SECONDS);
      await this.until(() => this.audio.ended);
    }
    this.stopAt(stretch.end);
    this.stretch = undefined;
    this.listener.changed();
  }

  /** Never settles if playing is stopped first. */
  private until(reached: () => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = () => {
        if (reached() || this.audio.ended) resolve();
      };
      this.audio.onended = this.audio.ontimeupdate = check;
      this.audio.onerror = () => reject(new Error(this.audio.error?.message));
      check();
    });
  }
}
