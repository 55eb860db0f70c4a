// Firefox and WebKit through their own WebDriver servers. Playwright drives only its own builds of them.
import { spawn } from "node:child_process";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const COMMAND_MILLISECONDS = 60_000;
const PATIENCE_MILLISECONDS = Number(process.env.EXPECT_TIMEOUT ?? 240_000);

/** Firefox would otherwise call home. */
const QUIET = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.native-is-localhost": true,
};
/** With no graphics card, WebKit would draw through Mesa's software OpenGL, which is slow and can crash. */
const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
export const BROWSERS = {
  firefox: {
    server: "geckodriver",
    capabilities: { "moz:firefoxOptions": { binary: "/usr/bin/firefox-esr", prefs: QUIET } },
  },
  webkit: { server: "WebKitWebDriver", capabilities: {} },
};

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Repeats `attempt` until it stops throwing. */
async function eventually(attempt, milliseconds = PATIENCE_MILLISECONDS) {
  for (const end = Date.now() + milliseconds; ; await sleep(200)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export class Browser {
  static async launch(name) {
    const { server, capabilities } = BROWSERS[name];
    const port = await freePort();
    const browser = Object.assign(new Browser(), {
      url: `http://127.0.0.1:${port}`,
      server: spawn(server, [`--port=${port}`], { stdio: "ignore", env, detached: true }),
    });
    await eventually(() => browser.send("GET", "/status"), 20_000);
    const session = await browser.send("POST", "/session", {
      capabilities: { alwaysMatch: capabilities },
    });
    browser.url += `/session/${session.sessionId}`;
    browser.version = session.capabilities.browserVersion;
    await browser.send("POST", "/window/rect", { width: 1270, height: 900 });
    return browser;
  }

  async send(method, path, body) {
    const { value } = await (
      await fetch(this.url + path, {
        method,
        headers: { "Content-Type": "application/json" },
        body: body && JSON.stringify(body),
        signal: AbortSignal.timeout(COMMAND_MILLISECONDS),
      })
    ).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  async close() {
    await this.send("DELETE", "").catch(() => undefined);
    // Its whole group, in case the browser hangs.
    process.kill(-this.server.pid);
  }

  async goto(url) {
    for (const address of ["about:blank", url]) await this.send("POST", "/url", { url: address });
  }

  reload() {
    return this.send("POST", "/refresh", {});
  }

  evaluate(work, ...args) {
    return this.send("POST", "/execute/sync", { script: `return (${work})(...arguments)`, args });
  }

  click(xpath) {
    return eventually(async () => {
      const element = await this.send("POST", "/element", { using: "xpath", value: xpath });
      await this.send("POST", `/element/${element[ELEMENT]}/click`, {});
    });
  }

  press(name) {
    return this.click(
      `//*[self::button or self::a][not(ancestor-or-self::*[@disabled])][normalize-space()="${name}" or @aria-label="${name}"]`,
    );
  }

  /** Types with the keyboard, wherever the focus is. */
  type(text) {
    const actions = [...text].flatMap((value) => [
      { type: "keyDown", value },
      { type: "keyUp", value },
    ]);
    return this.send("POST", "/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  /** Replaces the open file's text, as by pasting. */
  async write(text) {
    await this.click('//*[contains(@class, "view-line")]/span');
    const CONTROL = "\uE009";
    const actions = [
      ["keyDown", CONTROL],
      ["keyDown", "a"],
      ["keyUp", "a"],
      ["keyUp", CONTROL],
    ].map(([type, value]) => ({ type, value }));
    await this.send("POST", "/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
    await this.evaluate((text) => {
      const clipboardData = {
        types: ["text/plain"],
        files: [],
        items: [],
        getData: (type) => (type === "text/plain" ? text : ""),
      };
      document
        .querySelector("textarea.inputarea")
        .dispatchEvent(
          Object.assign(new Event("paste", { bubbles: true, cancelable: true }), { clipboardData }),
        );
    }, text);
  }

  drop(selector, name, content) {
    return this.evaluate(
      (selector, name, encoded) => {
        const files = [new File([Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))], name)];
        document.querySelector(selector).dispatchEvent(
          Object.assign(new Event("drop", { bubbles: true, cancelable: true }), {
            dataTransfer: { files, items: [], types: ["Files"] },
          }),
        );
      },
      selector,
      name,
      content.toString("base64"),
    );
  }

  /** Waits for an element's text or value to match, and gives it. */
  sees(selector, pattern) {
    return eventually(async () => {
      const text = await this.evaluate(
        (selector) =>
          [...document.querySelectorAll(selector)]
            .map((own) => own.textContent || own.value)
            .join("\n"),
        selector,
      );
      if (!pattern.test(text))
        throw new Error(
          `${selector} has "${text.slice(0, 2000)}", which does not match ${pattern}`,
        );
      return text;
    });
  }
}
