import { chromium, type LaunchOptions } from '@playwright/test';

const SWITCH = '--disable-features=';
/** The full Chromium starts these for each test's window, in processes that no test uses. */
const UNUSED = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'];

/** Chromium heeds only the last list of features to disable, so Playwright's own is read from a launch and added to. */
export async function withoutUnusedProcesses(options: LaunchOptions): Promise<LaunchOptions> {
  if (options.executablePath?.includes('headless')) return options;
  const server = await chromium.launchServer(options);
  const disabled = server.process().spawnargs.find((argument) => argument.startsWith(SWITCH));
  await server.close();
  return disabled ? { ...options, args: [[disabled, ...UNUSED].join()] } : options;
}
