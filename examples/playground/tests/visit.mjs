import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const site = process.env.VEER_SITE ?? fileURLToPath(new URL('../../../build/playground/site', import.meta.url));
const address = pathToFileURL(path.join(site, 'index.html')).href;

/** @returns {Promise<import('playwright-core').Browser>} */
export function launchBrowser() {
  const executablePath = (process.env.PATH ?? '').split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => path.join(folder, name)))
    .find((file) => existsSync(file));
  assert.ok(executablePath, 'chromium is not on the PATH');
  const args = ['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
    '--disable-component-update', '--disable-sync'];
  return chromium.launch({ executablePath, args });
}

/** One visit to the page, from disk and offline. It uses only what a user can see and press. */
export class Visit {
  /** @type {string[]} Console errors, uncaught exceptions and requests to a network. */
  faults = [];

  /** @param {import('playwright-core').Page} page */
  constructor(page) {
    this.page = page;
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) this.faults.push(message.text());
    });
    page.on('request', (request) => {
      if (!/^(file|data):/.test(request.url())) this.faults.push(request.url());
    });
  }

  /**
   * Unless the options say otherwise it asks for reduced motion, so the page starts paused.
   * @param {import('playwright-core').Browser} browser
   * @param {string} link What follows the `#`.
   * @param {import('playwright-core').BrowserContextOptions} options
   * @returns {Promise<Visit>}
   */
  static async open(browser, link, options = {}) {
    const page = await browser.newPage(
      { viewport: { width: 1280, height: 800 }, offline: true, reducedMotion: 'reduce', ...options });
    const visit = new Visit(page);
    await page.goto(`${address}#${link}`);
    await page.waitForSelector('#time:not(:empty)');
    return visit;
  }

  /** Waits until the page shows all that has been done to it. */
  async settle() {
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    });
  }

  /**
   * @param {string} selector
   * @returns {Promise<string>}
   */
  async text(selector) {
    await this.settle();
    return await this.page.textContent(selector) ?? '';
  }

  /** @param {number} count */
  async step(count) {
    await this.page.$eval('#step', (/** @type {HTMLElement} */ button, times) => {
      for (let step = 0; step < times; step++) button.click();
    }, count);
  }

  /**
   * Runs on, and reads where the inspected agent is. If there is none, it picks the first.
   * @param {number} steps
   * @returns {Promise<Point>}
   */
  async positionAfter(steps) {
    await this.settle();
    const picks = await this.page.isHidden('#inspection');
    if (picks) await this.page.$eval('#next-agent', (/** @type {HTMLElement} */ button) => button.click());
    await this.step(picks ? steps - 1 : steps);
    const [x, y] = (await this.text('#position')).split(',').map(parseFloat);
    return { x, y };
  }

  /**
   * Where a point of a scene of the usual size, 32 by 18, is on the screen.
   * @param {number} x
   * @param {number} y
   * @returns {Promise<[number, number]>}
   */
  async pixelOf(x, y, size = { x: 32, y: 18 }) {
    const box = await this.page.locator('#view').boundingBox();
    assert.ok(box);
    const scale = Math.min(box.width / size.x, box.height / size.y);
    return [box.x + box.width / 2 + x * scale, box.y + box.height / 2 - y * scale];
  }

  /**
   * @param {[number, number]} from
   * @param {[number, number]} to
   */
  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 6 });
    await this.page.mouse.up();
  }

  /**
   * Drops a file on the page, and waits until the page names it.
   * @param {string} name
   * @param {string} content
   */
  async drop(name, content) {
    const dataTransfer = await this.page.evaluateHandle((file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.content], file.name));
      return transfer;
    }, { name, content });
    await this.page.dispatchEvent('#view', 'drop', { dataTransfer });
    await this.page.getByText(name).waitFor();
  }

  /** @returns {Promise<number>} How many pixels of the scene are painted, walls aside. */
  async paintedPixels() {
    await this.settle();
    return this.page.$eval('#view', (/** @type {HTMLCanvasElement} */ view) => {
      const copy = new OffscreenCanvas(view.width, view.height).getContext('2d');
      copy?.drawImage(view, 0, 0);
      const pixels = new Uint32Array(copy?.getImageData(0, 0, view.width, view.height).data.buffer ?? []);
      return pixels.reduce((count, pixel) => count + (pixel === 0 ? 0 : 1), 0);
    });
  }
}
