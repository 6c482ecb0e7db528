import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const onPath = process.env.PATH.split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

const executablePath = process.env.CHROMIUM ?? onPath;
if (!executablePath) {
  throw new Error('Install Chromium so that it is on the PATH, or give its path in CHROMIUM.');
}

/** For Playwright, which would otherwise want to download a browser of its own. */
export const launchOptions = { executablePath };
