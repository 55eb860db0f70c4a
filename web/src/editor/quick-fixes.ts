// The light bulb: fixes for the line's errors, and the mock or the test that can be written for it.
import type { Fix } from "../generated/protocol.js";
import { monaco } from "./monaco.js";
import type { Ask } from "./questions.js";

const APPLY = "redgreen.apply";

export function provideQuickFixes(ask: Ask, apply: (fix: Fix) => void): void {
  monaco.editor.registerCommand(APPLY, (_, fix: Fix) => apply(fix));
  monaco.languages.registerCodeActionProvider("cpp", {
    async provideCodeActions(model, range) {
      const fixes = (await ask("Fixes", model, range.getStartPosition())) ?? [];
      const action = (fix: Fix): monaco.languages.CodeAction => ({
        title: fix.title,
        kind: "quickfix",
        command: { id: APPLY, title: fix.title, arguments: [fix] },
      });
      return { actions: fixes.map(action), dispose: () => undefined };
    },
  });
}
