// The photograph, its strokes, and the cut that follows them.
import { Random } from "../../src/core/random.js";
import { saveFile } from "../shared/dom.js";
import { History } from "../shared/history.js";
import { WorkerClient } from "../shared/worker.js";
import type { Calls, Photo } from "./protocol.js";
import { store } from "./page-store.js";

/** A photograph is cut at this size at most, so that the cut keeps up with the brush. */
const LONGEST_SIDE = 560;
const BRUSH = 7;
export const KEEP = 1;
export const LEAVE = 2;
const SEED_COLOURS = [[], [11, 132, 255], [255, 122, 26]];

function contextOf(width: number, height: number): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
}

/** A pear on a table, with the grain of a photograph. */
function examplePhoto(): Photo {
  const width = 480;
  const height = 320;
  const random = new Random(1);
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const x = pixel % width;
    const y = Math.floor(pixel / width);
    const swell = 6400 / ((x - 240) ** 2 + (y - 200) ** 2 + 1) + 700 / ((x - 250) ** 2 + (y - 95) ** 2 + 1);
    const ground = y < 215 ? [120 + y / 4, 150 + y / 5, 185] : [150, 105 + 12 * Math.sin(y + x / 40), 70];
    const colour = swell > 1.15 ? [250 - x / 4, 235 - y / 4, 70] : ground;
    pixels.set([...colour.map((own) => own + random.between(-14, 14)), 255], 4 * pixel);
  }
  return { width, height, pixels };
}

class Photos {
  photo: Photo | undefined;
  history = new History([new Uint8Array()]);
  cut: ReturnType<Calls["cutPhoto"]> | undefined;
  brush = KEEP;
  onCut = (): void => undefined;
  isPainting = false;
  private original: ImageBitmap | undefined;
  private isBusy = false;
  private isStale = false;
  private readonly cutter = new WorkerClient<Calls, object>({});

  private use(photo: Photo): void {
    Object.assign(this, {
      isBusy: false,
      photo,
      cut: undefined,
      history: new History([new Uint8Array(photo.width * photo.height)], 0, 50),
    });
    store.guard(this.cutter.call(({ openPhoto }) => openPhoto(photo)));
    this.update();
  }

  showExample(): void {
    this.original = undefined;
    this.use(examplePhoto());
    this.paint([225, 230], [250, 110], KEEP);
    this.paint([70, 60], [90, 290], LEAVE);
  }

  async open(files: File[]): Promise<void> {
    if (files.length > 1) throw new Error("Drop one photograph at a time.");
    const bitmap = await createImageBitmap(files[0]).catch(() => undefined);
    if (!bitmap) throw new Error(`${files[0].name} is no picture that this browser can open.`);
    const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
    const width = Math.max(1, Math.round(bitmap.width * scale));
    const height = Math.max(1, Math.round(bitmap.height * scale));
    const context = contextOf(width, height);
    context.drawImage(bitmap, 0, 0, width, height);
    this.original = bitmap;
    this.use({ width, height, pixels: context.getImageData(0, 0, width, height).data });
  }

  /** Starts a step of the history. */
  begin(): void {
    this.history.push(this.history.present.slice());
  }

  paint([x0, y0]: number[], [x1, y1]: number[], brush = this.brush): void {
    const { width, height } = this.photo as Photo;
    const steps = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 2) + 1;
    for (let k = 1; k <= steps; k++) {
      const x = Math.round(x0 + ((x1 - x0) * k) / steps);
      const y = Math.round(y0 + ((y1 - y0) * k) / steps);
      for (let row = Math.max(0, y - BRUSH); row <= Math.min(height - 1, y + BRUSH); row++)
        for (let column = Math.max(0, x - BRUSH); column <= Math.min(width - 1, x + BRUSH); column++)
          if (Math.hypot(row - y, column - x) <= BRUSH) this.history.present[row * width + column] = brush;
    }
    this.update();
  }

  undo(step: number): void {
    this.history.move(step);
    this.update();
  }

  /** One cut runs at a time, and the next takes all that was painted meanwhile. The proof is checked when the brush lifts. */
  update(): void {
    this.isStale = true;
    this.onCut();
    store.onChange();
    if (!this.isBusy) store.guard(this.catchUp());
  }

  private async catchUp(): Promise<void> {
    for (; this.isStale; this.isBusy = false) {
      this.isBusy = true;
      const {
        photo,
        history: { present: seeds },
      } = this;
      this.isStale = false;
      const hasBoth = seeds.includes(KEEP) && seeds.includes(LEAVE);
      const cut = hasBoth ? await this.cutter.call(({ cutPhoto }) => cutPhoto(seeds, !this.isPainting)) : undefined;
      if (photo === this.photo) this.cut = cut && { ...cut, isProved: cut.isProved && !this.isStale };
      this.onCut();
      store.onChange();
    }
  }

  /** What is left out is dimmed, and the cut is a white line. */
  picture(): ImageData {
    const { width, height, pixels } = this.photo as Photo;
    const shown = pixels.slice();
    const mask = this.cut?.mask;
    this.history.present.forEach((seed, pixel) => {
      if (seed) shown.set([...SEED_COLOURS[seed], 255], 4 * pixel);
      else if (mask && !mask[pixel]) {
        const isEdge = mask[pixel - 1] || mask[pixel + 1] || mask[pixel - width] || mask[pixel + width];
        for (let k = 4 * pixel; k < 4 * pixel + 3; k++) shown[k] = isEdge ? 255 : shown[k] * 0.4;
      }
    });
    return new ImageData(shown, width, height);
  }

  /** At the photograph's own size. */
  async download(): Promise<void> {
    const { width, height, pixels } = this.photo as Photo;
    const kept = contextOf(width, height);
    kept.putImageData(
      new ImageData(
        pixels.map((own, k) => (k % 4 === 3 && !this.cut?.mask[k >> 2] ? 0 : own)),
        width,
        height,
      ),
      0,
      0,
    );
    const source = this.original ?? kept.canvas;
    const whole = contextOf(source.width, source.height);
    whole.drawImage(source, 0, 0);
    whole.globalCompositeOperation = "destination-in";
    whole.drawImage(kept.canvas, 0, 0, source.width, source.height);
    saveFile("cut-out.png", await whole.canvas.convertToBlob());
  }
}

export const photos = new Photos();
store.onForget = () => photos.photo && photos.showExample();
