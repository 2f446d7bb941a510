import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';
import { need } from './programs.ts';

/** The Chromium that CHROMIUM names, or else the one on the path. Without either, the test is skipped. */
export const launchChromium = () => chromium.launch({ executablePath: process.env.CHROMIUM ?? need('chromium') });

/** Gives a function that opens a page for the length of a test. The tests of a file share one browser. */
export function sharedChromium() {
  let browser: Browser | undefined;
  afterAll(() => browser?.close());
  return async (options?: BrowserContextOptions) => {
    browser ??= await launchChromium();
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    return page;
  };
}
