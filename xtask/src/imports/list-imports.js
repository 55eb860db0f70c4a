// Prints the relative imports of the scripts that it is given, as JSON.
// Each is [importing file, line, name as written, imported file or null].
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, relative, resolve } from "node:path";

// An `import` would have Node scan all of TypeScript for its exports first.
const ts = createRequire(import.meta.url)("typescript");

const OPTIONS = { moduleResolution: ts.ModuleResolutionKind.Bundler, allowJs: true };

/** The expression that names a module, if `node` imports one. */
function moduleNameIn(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (!ts.isCallExpression(node)) return undefined;
  const { kind, text } = node.expression;
  return kind === ts.SyntaxKind.ImportKeyword || text === "require" ? node.arguments[0] : undefined;
}

function importedFile(name, importer) {
  const { resolvedModule } = ts.resolveModuleName(name, resolve(importer), OPTIONS, ts.sys);
  // TypeScript knows nothing of a stylesheet, which is named as it is.
  const path = resolvedModule?.resolvedFileName ?? resolve(dirname(importer), name);
  return ts.sys.fileExists(path) ? relative(".", path) : null;
}

function importsOf(file) {
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  const imports = [];
  const visit = (node) => {
    const name = moduleNameIn(node);
    if (name && ts.isStringLiteralLike(name) && ts.isExternalModuleNameRelative(name.text)) {
      const { line } = source.getLineAndCharacterOfPosition(name.getStart(source));
      imports.push([file, line + 1, name.text, importedFile(name.text, file)]);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return imports;
}

console.log(JSON.stringify(process.argv.slice(2).flatMap(importsOf)));
