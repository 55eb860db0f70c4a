// A remark plugin. Docusaurus drops the words after a fence's language, but keeps a block's classes.
export default function fenceWords() {
  return function visit(node) {
    node.children?.forEach(visit);
    if (node.type !== "code" || !node.lang) return;
    const info = `${node.lang} ${node.meta ?? ""}`.replace(/\S+=(".*?"|'.*?')/g, "");
    const [language, ...words] = info.match(/[^\s,]+/g) ?? [];
    const className = [`language-${language}`, ...words];
    node.data = { ...node.data, hProperties: { ...node.data?.hProperties, className } };
  };
}
