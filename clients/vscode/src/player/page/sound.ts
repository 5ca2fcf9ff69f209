import { AudioSampleSink, type Input } from "mediabunny";
import { wavHeader } from "./wav";

export const CHUNK_SECONDS = 10;
const CHUNKS_KEPT = 16;
/** A compressed frame leans on those before it, so decoding starts this much early. */
const RUN_UP_SECONDS = 0.5;
/** Some containers round times to milliseconds. Frames that are this close to adjoining do adjoin. */
const JITTER_SECONDS = 0.002;
const FULL_SCALE = 32768;

/** A recording's sound. Only the few chunks that were last wanted are ever held decoded. */
export class Sound {
  private readonly chunks = new Map<number, Promise<Int16Array<ArrayBuffer>>>();

  private constructor(
    private readonly sink: AudioSampleSink,
    readonly rate: number,
    readonly channels: number,
    /** In seconds, like every time on this page. */
    readonly duration: number,
  ) {}

  static async open(input: Input): Promise<Sound> {
    if (!(await input.canRead())) throw new Error("its format is not known");
    const track = await input.getPrimaryAudioTrack();
    if (!track) throw new Error("it has no sound");
    if (!(await track.canDecode())) throw new Error("this editor cannot decode its sound");
    const sink = new AudioSampleSink(track);
    // What a file's header claims can be wrong; what comes out of the decoder cannot.
    for await (const first of sink.samples()) {
      const { sampleRate, numberOfChannels } = first;
      first.close();
      return new Sound(sink, sampleRate, numberOfChannels === 2 ? 2 : 1, await track.computeDuration());
    }
    throw new Error("it is empty");
  }

  /** Samples, with the channels interleaved. */
  chunk(index: number): Promise<Int16Array<ArrayBuffer>> {
    const chunk = this.chunks.get(index) ?? this.decode(index * CHUNK_SECONDS);
    this.chunks.delete(index);
    this.chunks.set(index, chunk);
    for (const old of [...this.chunks.keys()].slice(0, -CHUNKS_KEPT)) this.chunks.delete(old);
    return chunk;
  }

  /** A WAV file of exactly that stretch. */
  async clip(start: number, end: number): Promise<Blob> {
    const sampleAt = (time: number) => Math.round(time * this.rate) * this.channels;
    const parts = [];
    for (let index = Math.floor(start / CHUNK_SECONDS); index * CHUNK_SECONDS < end; index++) {
      const offset = sampleAt(index * CHUNK_SECONDS);
      parts.push((await this.chunk(index)).subarray(Math.max(0, sampleAt(start) - offset), sampleAt(end) - offset));
    }
    const size = parts.reduce((sum, part) => sum + part.byteLength, 0);
    return new Blob([wavHeader(size, this.rate, this.channels), ...parts], { type: "audio/wav" });
  }

  private async decode(start: number): Promise<Int16Array<ArrayBuffer>> {
    const { rate, channels } = this;
    const length = CHUNK_SECONDS * rate;
    const samples = new Int16Array(length * channels);
    let at = -Infinity;
    for await (const piece of this.sink.samples(start - RUN_UP_SECONDS, start + CHUNK_SECONDS + JITTER_SECONDS)) {
      const stated = Math.round((piece.timestamp - start) * rate);
      if (Math.abs(stated - at) > JITTER_SECONDS * rate) at = stated;
      const plane = new Float32Array(piece.numberOfFrames);
      const scale = FULL_SCALE / Math.ceil(piece.numberOfChannels / channels);
      for (let planeIndex = 0; planeIndex < piece.numberOfChannels; planeIndex++) {
        piece.copyTo(plane, { planeIndex, format: "f32-planar" });
        for (let frame = Math.max(0, -at); frame < Math.min(plane.length, length - at); frame++) {
          const place = (at + frame) * channels + (planeIndex % channels);
          const mixed = (samples[place] ?? 0) + (plane[frame] ?? 0) * scale;
          samples[place] = Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, mixed));
        }
      }
      at += plane.length;
      piece.close();
    }
    return samples;
  }
}
