import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const VARIABLES = ['ORRERY_BROWSER', 'CHROME_PATH', 'CHROME_BIN'];
/** The headless shell comes first, as it runs the tests in two thirds of the time. */
const PROGRAMS = [
  'chromium-headless-shell',
  'chromium',
  'google-chrome',
  'google-chrome-stable',
  'chromium-browser',
  'chrome',
  'chrome.exe',
];
const { env } = process;
const folders = [...(env.PATH ?? '').split(delimiter), '/usr/bin', '/snap/bin', '/opt/google/chrome'].filter(Boolean);
const windows = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];

/** The path of a Chrome or Chromium for the browser tests, if there is one. */
export function findBrowser() {
  const variable = VARIABLES.find((name) => env[name]);
  if (variable) {
    if (existsSync(env[variable] ?? '')) return env[variable];
    throw new Error(`${variable} is ${env[variable]}, but there is no such file.`);
  }
  return [
    ...PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...windows.flatMap((folder) => (folder ? [join(folder, 'Google/Chrome/Application/chrome.exe')] : [])),
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

/** The same for Firefox, which two tests use where it is installed. */
export function findFirefox() {
  return [
    ...['firefox', 'firefox-esr'].flatMap((program) => folders.map((folder) => join(folder, program))),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    ...windows.flatMap((folder) => (folder ? [join(folder, 'Mozilla Firefox/firefox.exe')] : [])),
  ].find((path) => existsSync(path));
}
