/** What the extension and the player's page say to each other. Times are in milliseconds. */

export interface Span {
  start: number;
  end: number;
}

export interface Utterance extends Span {
  line: number;
  speaker: string;
  text: string;
}

export interface Timing {
  /** The version of the document that the lines count in. */
  version: number;
  speakers: string[];
  utterances: Utterance[];
}

/** What the page's buttons ask for. Each is also the command `chat.player.<action>`. */
export type Action = "playUtterance" | "playOn" | "loop" | "playPause" | "rewind" | "previous" | "next" | "stamp";

export type ToPage =
  | { kind: "open"; name: string; size: number; video: boolean; time: number }
  | { kind: "notice"; text: string; button?: string }
  | { kind: "timing"; timing: Timing }
  | { kind: "bytes"; request: number; bytes: Uint8Array | string }
  | { kind: "play"; start: number; end?: number; loop?: boolean; follow?: boolean }
  | { kind: "speed"; steps: number }
  | { kind: "tellTime"; request: number }
  | { kind: "playPause" | "pause" | "rewind" | "stopFollowing" };

export type FromPage =
  | { kind: "loaded" | "noticeButton" | "returnFocus" }
  | { kind: "read"; request: number; start: number; end: number }
  | { kind: "time"; request: number; time: number | undefined }
  | { kind: "action"; action: Action }
  | { kind: "goTo"; version: number; line: number }
  | { kind: "dragged"; version: number; line: number; edge: Partial<Span> };

/** Pairs answers with the questions that were sent as messages. */
export class Questions<Answer> {
  private serial = 0;
  private readonly waiting = new Map<number, (answer: Answer) => void>();

  ask(send: (request: number) => void): Promise<Answer> {
    return new Promise((resolve) => {
      this.waiting.set(++this.serial, resolve);
      send(this.serial);
    });
  }

  answer(request: number, answer: Answer): void {
    this.waiting.get(request)?.(answer);
    this.waiting.delete(request);
  }

  answerAll(answer: Answer): void {
    for (const request of this.waiting.keys()) this.answer(request, answer);
  }
}
