// A site's LICENSES.txt, against what the site's files show that they hold, and the links to it.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";

import { makeReady } from "./offline.js";
import { expect, firstVisit } from "./playground.js";

const PAGE_CRATES = ["page", "worker", "decoder", "instructor"];
/** Words that only this work puts in a shipped file, its entry, and some words of its notice. */
const TRACES = [
  ["compiler", "LLVM ERROR", "Clang, LLD and LLVM", "LLVM Exceptions to the Apache 2.0 License"],
  ["compiler", "YoWASP", "YoWASP's build", "Permission to use, copy, modify, and/or distribute"],
  ["compiler", "REG_ECOLLATE", "Henry Spencer's", "Copyright 1992, 1993, 1994 Henry Spencer"],
  ["sysroot", "_LIBCPP_VERSION", "libc++,", "The libc++ library is dual licensed"],
  ["sysroot", "__extended_grapheme_custer", "libc++,", "Copyright (c) 1991-2022 Unicode, Inc."],
  ["sysroot", "layout_stride", "libc++,", "National Technology & Engineering"],
  ["sysroot", "__wasilibc_", "wasi-libc", "wasi-libc as a whole is multi-licensed"],
  ["symbols", "__d2fixed_buffered_n", "libc++,", "Copyright 2018 Ulf Adams"],
  ["symbols", "__cxa_demangle", "libc++abi", "The libc++abi library is dual licensed"],
  ["symbols", "_Unwind_RaiseException", "libunwind", "The libunwind library is dual licensed"],
  ["symbols", "__multi3", "compiler-rt", "LLVM Exceptions to the Apache 2.0 License"],
  ["symbols", "__wasilibc_nocwd_openat_nomode", "cloudlibc", "Copyright (c) 2015-2017 Nuxi"],
  ["symbols", "__fwritex", "musl,", "Copyright © 2005-2020 Rich Felker"],
  ["symbols", "__tre_mem_new_impl", "musl,", "Copyright (c) 2001-2009 Ville Laurikari"],
  ["symbols", "__rem_pio2", "musl,", "Copyright (C) 1993 by Sun Microsystems"],
  ["symbols", "malloc_usable_size", "dlmalloc, in wasi-libc", "CC0 1.0 Universal"],
  ["page.js", "monaco-editor", "monaco-editor ", "Microsoft Corporation"],
  ["page.js", "ALLOWED_URI_REGEXP", "dompurify ", "(c) Cure53 and other contributors"],
  ["page.js", "markedjs/marked", "marked ", "Christopher Jeffrey"],
  ["codicon.ttf", "codicon", "Codicons", "Creative Commons Attribution 4.0"],
  ["redgreen-page_bg.wasm", "library/core/src", "std, core and alloc", "Apache License"],
];

const inSite = (...path) => join(process.env.SITE_ROOT, "sub path/redgreen", ...path);
const readNotices = () => readFileSync(inSite("LICENSES.txt"), "utf8");
const readSite = () => JSON.parse(readFileSync(inSite("site.json"), "utf8"));

/** A file of the toolchain by its name in `site.json`, or one of the page's. */
function shipped(name) {
  const { assets, app } = readSite();
  if (name in assets) return brotliDecompressSync(readFileSync(inSite(assets[name].url)));
  return readFileSync(inSite(app, name));
}

/** The texts that the entry whose name starts so refers to. */
function textsOf(notices, name) {
  const start = notices.indexOf(`\n* ${name}`);
  if (start < 0) return "";
  const entry = notices.slice(start, notices.indexOf("\n\n", start));
  const texts = notices.split(/^#{100}\n# (?=\[T\d+\])/m);
  return [...entry.matchAll(/\[T(\d+)\]/g)].map(([, number]) => texts[number]).join("\n");
}

/** Those of `names` that have no entry with a grant of rights among its texts. */
function missingFrom(notices, names) {
  return names.filter((name) => !/permi(ssion|tted)|grant/i.test(textsOf(notices, `${name}\n`)));
}

/** Also shows that the check would notice the loss of an entry. */
function expectListed(names, known) {
  const notices = readNotices();
  expect(missingFrom(notices, names)).toEqual([]);
  const lost = names.find((name) => name.startsWith(`${known} `));
  expect(missingFrom(notices.replace(`\n* ${lost}\n`, "\n"), names)).toEqual([lost]);
}

const unique = (items) => [...new Set(items)];

firstVisit("each crate that a module names, or that cargo links into one, has its notice", () => {
  const modules = readdirSync(inSite(readSite().app)).filter((name) => name.endsWith(".wasm"));
  // A panic's message has the path of its source.
  const path = /registry[/\\]src[/\\][^/\\]+[/\\]([\w-]+?)-(\d+\.\d+\.\d+[^/\\]*)[/\\]/g;
  const named = modules.flatMap((name) => [...shipped(name).toString("latin1").matchAll(path)]);
  expectListed(unique(named.map(([, name, version]) => `${name} ${version}`)), "yew");

  const linked = PAGE_CRATES.flatMap((name) => {
    const line = `tree --locked -p redgreen-${name} -e normal,no-proc-macro --prefix none --target wasm32-unknown-unknown`;
    const tree = execFileSync("cargo", line.split(" "), { encoding: "utf8" });
    return [...tree.matchAll(/^(?!redgreen-)(\S+) v(\S+)/gm)];
  });
  expectListed(unique(linked.map(([, name, version]) => `${name} ${version}`)), "wasm-bindgen");
  expect(readNotices()).not.toMatch(/^\* (wasmtime|proptest|syn) /m);
});

firstVisit("each package that the scripts import has its notice", () => {
  const sources = readdirSync("web/src", { recursive: true }).filter((path) =>
    path.endsWith(".ts"),
  );
  const imports = /^import (?!type )(?:[^;"]*from )?"((?:@[\w-]+\/)?\w[\w.-]*)/gm;
  const names = sources.flatMap((path) => [
    ...readFileSync(join("web/src", path), "utf8").matchAll(imports),
  ]);
  const versionOf = (name) => JSON.parse(readFileSync(`node_modules/${name}/package.json`)).version;
  expectListed(unique(names.map(([, name]) => `${name} ${versionOf(name)}`)), "d3-hierarchy");
});

firstVisit("each work that shows in the toolchain or a bundle has its own notice", () => {
  const notices = readNotices();
  const files = new Map(unique(TRACES.map(([file]) => file)).map((file) => [file, shipped(file)]));
  for (const [file, trace, entry, words] of TRACES) {
    expect.soft(files.get(file).includes(trace), `${file} has ${trace}`).toBe(true);
    expect.soft(textsOf(notices, entry).includes(words), `${entry} says ${words}`).toBe(true);
  }
  const claims = files
    .get("sysroot")
    .toString()
    .match(/Copyright (\(|©|\d).*/g);
  expect(claims.filter((claim) => !notices.includes(claim.trim()))).toEqual([]);
  for (const changed of ["Clang, LLD and LLVM", "libc\\+\\+,", "wasi-libc"])
    expect(notices).toMatch(new RegExp(`^\\* ${changed}.*\n( .*\n)*? +Changed by Redgreen`, "m"));
  expect(readFileSync(inSite("toolchain/NOTICES.txt"), "utf8")).toContain("Rich Felker");
});

/** `scope` is the page or a frame in it. */
async function follow(page, scope = page) {
  const link = scope.getByRole("link", { name: "Licences" });
  const opensTab = (await link.getAttribute("target")) === "_blank";
  const [shown] = await Promise.all([opensTab ? page.waitForEvent("popup") : page, link.click()]);
  await expect(shown).toHaveURL(/\/redgreen\/LICENSES\.txt$/);
  // The server names no encoding.
  const text = () => shown.evaluate(() => document.body.textContent);
  await expect.poll(async () => (await text()).includes("© 2005-2020 Rich Felker")).toBe(true);
  if (opensTab) await shown.close();
}

firstVisit(
  "each page links to them, and none downloads them",
  async ({ playground, page, site }) => {
    await playground.open();
    await playground.run(/tests? passed/);
    expect(site.requests.filter((path) => path.endsWith(".txt"))).toEqual([]);
    await follow(page);
    await playground.resize(360, 700);
    await playground.button("More actions").click();
    await follow(page);

    for (const address of ["#course", "author.html", "grade.html"]) {
      await page.goto("about:blank");
      await page.goto(site.url + address);
      await follow(page);
    }
  },
);

firstVisit("an embed and a plain frame link to them", async ({ page, site }) => {
  const html = `<!doctype html><script type="module" src="${site.url}embed.js"></script>
    <redgreen-playground><pre>TEST(A, B) {}</pre></redgreen-playground>
    <iframe id="plain" width="800" height="500" src="${site.url}?embed#code=int%20a;"></iframe>`;
  site.intercept = (path, response) =>
    path === "/docs.html" && response.writeHead(200, { "Content-Type": "text/html" }).end(html);
  await page.goto(`${site.origin}/docs.html`);
  const embed = page.locator("redgreen-playground");
  await embed.getByRole("button", { name: "Run" }).click();
  await follow(page, embed.locator("iframe").contentFrame());
  await follow(page, page.frameLocator("#plain"));
});

firstVisit("the copy for use offline has them", async ({ playground, page, site }) => {
  await makeReady(playground);
  site.close();
  await follow(page);
});
