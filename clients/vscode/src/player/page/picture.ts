import { CanvasSink, type InputVideoTrack, type WrappedCanvas } from "mediabunny";

const HEIGHT = 480;
/** Further ahead than this, seeking is quicker than decoding every frame on the way. */
const NEAR_SECONDS = 1;

/** A video's picture, kept at the time of its sound. */
export class Picture {
  private frames: AsyncGenerator<WrappedCanvas, void> | undefined;
  private position = Infinity;
  private frameEnd = 0;
  private wanted = 0;
  private busy = false;
  private readonly sink: CanvasSink;

  constructor(
    track: InputVideoTrack,
    private readonly canvas: HTMLCanvasElement,
  ) {
    this.sink = new CanvasSink(track, { height: HEIGHT, poolSize: 2 });
  }

  async show(time: number): Promise<void> {
    this.wanted = time;
    if (this.busy) return;
    this.busy = true;
    while (this.wanted < this.position || this.wanted >= this.frameEnd) await this.advance(this.wanted);
    this.busy = false;
  }

  private async advance(time: number): Promise<void> {
    if (!this.frames || time < this.position || time > this.frameEnd + NEAR_SECONDS) {
      await this.frames?.return();
      this.frames = this.sink.canvases(time);
    }
    const { value: frame } = await this.frames.next();
    this.position = Math.min(time, frame?.timestamp ?? time);
    this.frameEnd = frame ? frame.timestamp + frame.duration : Infinity;
    if (!frame) return;
    Object.assign(this.canvas, { width: frame.canvas.width, height: frame.canvas.height });
    this.canvas.getContext("2d")?.drawImage(frame.canvas, 0, 0);
  }
}
