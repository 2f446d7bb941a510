import { chromium } from 'playwright-core';
import { execute } from './command.ts';

/** The Chromium that CHROMIUM names, or else the one on the path. */
export const launchChromium = () =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? execute('which', ['chromium']).stdout.trim() });
