import { expect, type Locator, type Page } from '@playwright/test';

type Offset = readonly [x: number, y: number];

/** The Viewport panel. Offsets are in pixels from its middle. */
export class Viewport {
  readonly canvas: Locator;

  constructor(private readonly page: Page) {
    this.canvas = page.getByRole('application', { name: 'World view' });
  }

  async hover([dx, dy]: Offset, steps = 1): Promise<void> {
    const { x, y, width, height } = (await this.canvas.boundingBox())!;
    await this.page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps });
  }

  async drag(from: Offset, to: Offset, button: 'left' | 'right' = 'left'): Promise<void> {
    await this.hover(from);
    await this.page.mouse.down({ button });
    await this.hover(to, 8);
    await this.page.mouse.up({ button });
  }

  click(at: Offset): Promise<void> {
    return this.drag(at, at);
  }

  /** Waits until the pointer finds a handle there, which shows as this cursor. */
  async reachHandle(at: Offset, cursor: string): Promise<void> {
    await expect(async () => {
      await this.hover(at);
      expect(await this.canvas.evaluate(({ style }) => style.cursor)).toBe(cursor);
    }).toPass();
  }

  /** Drops a file on the middle. */
  async dropFile(name: string, type: string, text: string): Promise<void> {
    const { x, y, width, height } = (await this.canvas.boundingBox())!;
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text], file.name, { type: file.type }));
        return transfer;
      },
      { name, type, text },
    );
    await this.canvas.dispatchEvent('drop', { dataTransfer, clientX: x + width / 2, clientY: y + height / 2 });
  }

  /** A screenshot of the middle, clear of the tools. Unlike `colorAt`, it takes in what WebGL draws. */
  async picture(): Promise<string> {
    const { x, y, width, height } = (await this.canvas.boundingBox())!;
    const clip = { x: x + width / 2 - 120, y: y + height / 2 - 120, width: 240, height: 240 };
    return (await this.page.screenshot({ clip })).toString('base64');
  }

  /** How light the `picture` is at a point, from 0 to 255. */
  async lightnessAt([dx, dy]: Offset): Promise<number> {
    const read = async ({ png, x, y }: { png: string; x: number; y: number }) => {
      const copy = new OffscreenCanvas(1, 1).getContext('2d')!;
      copy.drawImage(
        await createImageBitmap(new Blob([Uint8Array.from(atob(png), (each) => each.charCodeAt(0))])),
        -x,
        -y,
      );
      return copy.getImageData(0, 0, 1, 1).data[1]!;
    };
    return this.page.evaluate(read, { png: await this.picture(), x: 120 + dx, y: 120 + dy });
  }

  colorAt(offset: Offset): Promise<string> {
    return this.canvas.evaluate((canvas: HTMLCanvasElement, [dx, dy]) => {
      // Reading from a copy leaves the canvas itself as it was set up.
      const copy = new OffscreenCanvas(1, 1).getContext('2d')!;
      copy.drawImage(canvas, -canvas.width / 2 - dx * devicePixelRatio, -canvas.height / 2 - dy * devicePixelRatio);
      const [red = 0, green = 0, blue = 0] = copy.getImageData(0, 0, 1, 1).data;
      return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
    }, offset);
  }
}
