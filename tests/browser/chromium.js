// The system's Chromium, kept from calling home.
import { execFileSync } from "node:child_process";

export const launchOptions = {
  executablePath: execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser"], {
    encoding: "utf8",
  }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--no-pings"],
};
