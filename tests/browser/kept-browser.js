// A browser that has used the site before, and that the tests of one worker use in turn.
//
// A first visit spends most of its time on unpacking Clang and making its machine code. Here the first
// stays in Cache Storage, and the second in a tab that is never closed: tabs in one process share it.
import { chromium } from "@playwright/test";

import { launchOptions } from "./chromium.js";

export class KeptBrowser {
  static async launch({ viewport, actionTimeout }) {
    const args = [...launchOptions.args, "--process-per-site"];
    const browser = await chromium.launch({ ...launchOptions, args });
    const context = await browser.newContext({ viewport });
    context.setDefaultTimeout(actionTimeout);
    return new KeptBrowser(context, await context.newPage());
  }

  constructor(context, keptTab) {
    this.context = context;
    this.keptTab = keptTab;
  }

  /** Closes the other tabs, and forgets all that a user has saved at `origin`. */
  async reset(origin) {
    for (const page of this.context.pages()) if (page !== this.keptTab) await page.close();
    const session = await this.context.newCDPSession(this.keptTab);
    const storageTypes = "local_storage,indexeddb";
    await session.send("Storage.clearDataForOrigin", { origin, storageTypes });
    // A process has room for only so many WebAssembly memories, and those of closed tabs count.
    await session.send("HeapProfiler.collectGarbage");
    await session.detach();
  }

  close() {
    return this.context.browser().close();
  }
}
