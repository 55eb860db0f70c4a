// Which addresses are those of one page.

/** They mark words on a page, or say where the reader came from. Any other parameter may choose the page. */
const PASSING = /^(utm_.*|fbclid|gclid|msclkid|ref|_?highlight|h|search)$/;

/** The same for `/a`, `/a/`, `/a.html` and `/a/index.html`, between which hosts redirect. */
export function pathOf(address: string): string {
  return address.replace(/(\/index)?\.html?$|\/$/, "");
}

function withoutPassing(query: string, anchorName?: string): string {
  const parameters = new URLSearchParams(query);
  for (const name of [...parameters.keys()])
    if (PASSING.test(name) || name === anchorName) parameters.delete(name);
  parameters.sort();
  return parameters.size > 0 ? `?${parameters.toString()}` : "";
}

export interface PageAddress {
  path: string;
  /** What the query and the fragment have that may choose the page. */
  route: string;
  anchor: string;
}

export function pageAddress(address: string, hasAnchor: boolean): PageAddress {
  const { origin, pathname, search, hash } = new URL(address);
  const [path, query] = [pathOf(origin + pathname), withoutPassing(search)];
  if (hasAnchor) return { path, route: query, anchor: hash };
  // Docsify's anchors are `#/page?id=name`.
  const [page = "", parameters = ""] = hash.split("?");
  return {
    path,
    route: query + page.replace(/^#!?\/?$/, "") + withoutPassing(parameters, "id"),
    anchor: "",
  };
}
