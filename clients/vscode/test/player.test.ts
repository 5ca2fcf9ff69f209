/** Listening and transcribing, with a generated recording. */

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { describe } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { wavHeader } from "../src/player/page/wav";
import { eventually, useEditor } from "./harness/editor";
import { transcript } from "./harness/transcripts";

const RATE = 8000;
const SAMPLES = Int16Array.from({ length: 40 * RATE }, (_, index) => {
  const time = index / RATE;
  const loudness = Math.max(0.02, Math.sin(time * 2.6) ** 2 * Math.abs(Math.sin(time * 13)) - 0.1);
  return 20_000 * loudness * Math.sin(time * (900 + time));
});
const WAV = Buffer.concat([wavHeader(SAMPLES.byteLength, RATE, 1), new Uint8Array(SAMPLES.buffer)]);
const TALK = [
  "*MOT:\twhat do you want for breakfast ? •100_2400•",
  "*CHI:\tporridge . •2500_3600•",
  "*MOT:\twith honey or with jam ? •3700_6000•",
  "*CHI:\t&-um <I want> [/] I want honey . •6100_8400•",
  "*MOT:\there you are . •8500_10800•",
];

declare global {
  interface Window {
    /** Each clip that has been played to its end. */
    heard: Blob[];
  }
}

describe("the player", () => {
  const editor = useEditor({
    settings: { "chatls.mediaFolder": "tapes" },
    files: {
      "talk.cha": transcript("@Media:\ttalk, audio", ...TALK),
      "media/talk.wav": WAV,
      "fresh.cha": transcript(),
      "tapes/fresh.wav": WAV,
      "lost.cha": transcript("@Media:\tlost, audio, unlinked"),
    },
  });
  const press = (key: string) => editor.page.keyboard.press(key);
  const part = (selector: string) => editor.webview.locator(selector);
  const clockShows = (time: string) => part("#clock").getByText(`${time} / 0:40.0`).waitFor();
  const seconds = async () => Number(/:([\d.]+) /.exec(await part("#clock").innerText())?.[1]);
  const reaches = (time: number) => eventually(async () => assert.ok((await seconds()) >= time));
  const cursorIsOn = (line: number) => editor.page.locator(".statusbar", { hasText: `Ln ${line},` }).waitFor();
  const stopped = () => part("#playPause").getByText("Play").waitFor();
  const heard = () =>
    part("body > audio").evaluate(() =>
      Promise.all(window.heard.splice(0).map(async (clip) => [...new Int16Array(await clip.arrayBuffer(), 44)])),
    );
  const stretch = (start: number, end: number) => [...SAMPLES.subarray((start * RATE) / 1000, (end * RATE) / 1000)];

  async function listen(): Promise<void> {
    await part("body > audio").evaluate((audio: HTMLAudioElement) => {
      const clips = new Map<string, Blob>();
      const create = URL.createObjectURL.bind(URL);
      window.heard = [];
      URL.createObjectURL = (clip) => {
        const address = create(clip);
        clips.set(address, clip as Blob);
        return address;
      };
      // The player may drop a clip before its `ended` event, but not before the `timeupdate` that precedes that.
      const options = { capture: true };
      audio.addEventListener(
        "timeupdate",
        () => {
          const clip = clips.get(audio.src);
          if (clip && audio.ended && clips.delete(audio.src)) window.heard.push(clip);
        },
        options,
      );
    });
  }

  editor.test("opens with a key, and shows the utterances on the waveform", async () => {
    await editor.open("talk.cha");
    await editor.ready();
    await editor.goTo(9);
    await press("F4");
    await clockShows("0:03.6");
    await part("[part~=line-8]").getByText("CHI porridge").waitFor();
    await listen();
  });

  editor.test("plays an utterance, stops at its end, and leaves the focus in the text", async () => {
    await press("Alt+ArrowDown");
    await cursorIsOn(10);
    await clockShows("0:06.0");
    await stopped();
    await press("Alt+ArrowUp");
    await clockShows("0:03.6");
    await stopped();
    assert.deepEqual(await heard(), [stretch(3700, 6000), stretch(2500, 3600)]);
    await editor.page.locator(".editor-instance .monaco-editor.focused").waitFor();
    await editor.screenshot("player");
  });

  editor.test("loops, changes speed and rewinds", async () => {
    for (let step = 0; step < 5; step++) await press("Shift+F7");
    await press("Shift+F4");
    await eventually(async () => assert.ok((await part("body > audio").evaluate(() => window.heard.length)) > 1));
    assert.equal(await part("body > audio").evaluate((audio: HTMLAudioElement) => audio.playbackRate), 2);
    await press("F5");
    await stopped();
    assert.deepEqual((await heard())[1], stretch(2500, 3600));
    const before = await seconds();
    await press("F6");
    await clockShows(`0:0${(before - 2).toFixed(1)}`);
  });

  editor.test("plays on with the cursor following, past the end of the first clip", async () => {
    await press("Shift+F5");
    for (const line of [10, 11, 12]) await cursorIsOn(line);
    await reaches(18);
    await press("F5");
    assert.deepEqual(await heard(), [stretch(2500, 17_500)]);
  });

  editor.test("asks for a click if the browser will not play without one", async () => {
    // The test's own presence counts as a click, so the refusal has to be staged.
    await part("body > audio").evaluate((audio: HTMLAudioElement) => {
      audio.play = () => {
        Reflect.deleteProperty(audio, "play");
        return Promise.reject(new DOMException("", "NotAllowedError"));
      };
    });
    await editor.goTo(8);
    await press("F4");
    await part("button:text('Allow Sound')").click();
    await clockShows("0:02.4");
  });

  editor.test("moves the cursor to a region that is clicked", async () => {
    await part("[part~=line-9]").click();
    await cursorIsOn(10);
  });

  editor.test("rewrites the bullet when an edge is dragged, as one step to undo", async () => {
    const original = editor.read("talk.cha");
    const box = (await part("[part~=line-9] [part~=region-handle-right]").boundingBox()) ?? assert.fail("no handle");
    const { mouse } = editor.page;
    await mouse.move(box.x + 3, box.y + 60);
    await mouse.down();
    await mouse.move(box.x + 3 - 50, box.y + 60, { steps: 5 });
    await mouse.up();
    await editor.page.locator(".tab.dirty").waitFor();
    assert.equal(await editor.saved("talk.cha"), original.replace("3700_6000", "3700_5500"));
    await press("Control+z");
    await editor.page.locator(".tab.dirty").waitFor();
    assert.equal(await editor.saved("talk.cha"), original);
  });

  editor.test("stamps three bullets that pass validation, and adds @Media", async () => {
    await editor.open("fresh.cha");
    await clockShows("0:00.0");
    await press("F5");
    const words = ["hello there .", "hi .", "how are you ?"];
    for (const [index, said] of words.entries()) {
      await press(index === 1 ? "Control+1" : "Control+2");
      await editor.shows(index === 1 ? /\*CHI: ?\n@End/ : /\*MOT: ?\n@End/);
      await cursorIsOn(index ? 8 + index : 7);
      await editor.page.keyboard.type(said);
      await reaches((await seconds()) + 1);
      await press("Control+Enter");
      await cursorIsOn(9 + index);
    }
    await press("F5");
    await part("[part~=line-9]").waitFor({ state: "attached" });
    await editor.page.locator(".squiggly-error").first().waitFor();
    await editor.command("Delete Line");
    await editor.page.locator(".squiggly-error").first().waitFor({ state: "detached" });

    const text = await editor.saved("fresh.cha");
    const [a = 0, b = 0, c = 0] = [...text.matchAll(/_(\d+)/g)].map((match) => Number(match[1]));
    assert.ok(900 < a && a < b && b < c && c <= (await seconds()) * 1000 + 50, text);
    const lines = [`*MOT:\t${words[0]} •0_${a}•`, `*CHI:\t${words[1]} •${a}_${b}•`, `*MOT:\t${words[2]} •${b}_${c}•`];
    assert.equal(text, transcript("@Media:\tfresh, audio", ...lines));
  });

  editor.test("says where it looked for a missing recording, and how to convert a strange one", async () => {
    await editor.open("lost.cha");
    await part("#message").getByText(`${editor.folder}/media or in ${editor.folder}/tapes`).waitFor();
    editor.write("lost.wma", "This is not a recording. ".repeat(100));
    await part("button:text('Try Again')").click();
    await part("#message")
      .getByText(/lost.wma cannot be played.* 16-bit WAV/)
      .waitFor();
  });

  editor.test("fetches a remote recording only when told to", async () => {
    let requests = 0;
    const site = createServer(({ headers }, response) => {
      requests++;
      const [start = 0, end = 0] = (headers.range?.match(/\d+/g) ?? []).map(Number);
      response.writeHead(206, { "Content-Range": `bytes ${start}-${end}/${WAV.length}` });
      response.end(WAV.subarray(start, end + 1));
    });
    await once(site.listen(0, "127.0.0.1"), "listening");
    try {
      const address = `http://127.0.0.1:${(site.address() as AddressInfo).port}/talk.wav`;
      editor.write("remote.cha", transcript(`@Media:\t"${address}", audio`, ...TALK));
      await editor.open("remote.cha");
      await part("#message").getByText(address).waitFor();
      await press("F4");
      await sleep(500);
      assert.equal(requests, 0);
      await part("button:text('Fetch It')").click();
      await clockShows("0:00.0");
      assert.notEqual(requests, 0);
    } finally {
      site.close().closeAllConnections();
    }
  });
});
