// npm install && redgreen build -o static/redgreen && npm run build
import fenceWords from "./fence-words.js";

const baseUrl = process.env.BASE_URL ?? "/fractions/";

export default {
  title: "Fractions",
  url: "https://example.org",
  baseUrl,
  scripts: [{ src: `${baseUrl}redgreen/embed.js`, type: "module", "data-selector": "" }],
  presets: [
    ["classic", { docs: { routeBasePath: "/", remarkPlugins: [fenceWords] }, blog: false }],
  ],
  themeConfig: { navbar: { title: "Fractions" } },
};
