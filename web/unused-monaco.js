// Keeps out of the bundle the parts of Monaco that its entry or its hover brings along, and that nothing here turns on.
import { readFile } from "node:fs/promises";

/** The end of each file's path, and what stands in for it: only the names that the rest of Monaco imports. */
const STAND_INS = {
  "diffEditor/diffEditorWidget.js": "export class DiffEditorWidget {}",
  "multiDiffEditor/multiDiffEditorWidget.js": "export class MultiDiffEditorWidget {}",
  "diff/linesDiffComputers.js": "export const linesDiffComputers = {};",
  // These draw the text under the option `experimentalGpuAcceleration`.
  "gpu/viewGpuContext.js": "export class ViewGpuContext {}",
  "viewLinesGpu/viewLinesGpu.js": "export class ViewLinesGpu {}",
  "rulersGpu/rulersGpu.js": "export class RulersGpu {}",
  "gpuMark/gpuMark.js": "export class GpuMarkOverlay {}",
  // editor.ts turns `editContext` and the minimap off. Monaco makes a minimap all the same.
  "native/nativeEditContext.js": "export class NativeEditContext {}",
  "minimap/minimap.js": `
    import { createFastDomNode } from "../../../../base/browser/fastDomNode.js";
    import { ViewPart } from "../../view/viewPart.js";
    export class Minimap extends ViewPart {
      getDomNode() { return createFastDomNode(document.createElement("div")); }
      prepareRender() {}
      render() {}
    }`,
  // The page has no providers of definitions, colours or inlay hints. It goes to a definition by itself.
  "link/goToDefinitionAtPosition.js":
    "export const GotoDefinitionAtPositionEditorContribution = { get: () => null };",
  "hoverColorPicker/hoverColorPicker.js": "export const isOnColorDecorator = () => false;",
  "hoverColorPicker/hoverColorPickerParticipant.js":
    "export class ColorHover {}\nexport class HoverColorPickerParticipant {}",
  "browser/inlayHintsHover.js": "export class InlayHintsHover {}",
  // There is no palette of commands, and only its lists need the trees.
  "quickInput/standaloneQuickInputService.js": "export class StandaloneQuickInputService {}",
  "list/browser/listService.js": `
    import { createDecorator } from "../../instantiation/common/instantiation.js";
    export const IListService = createDecorator("listService");
    export class ListService {}`,
};

/** The one other way to such a list: a link in the hover of a confusable character. */
const SETTINGS_LINK = ".appendLink(uri, adjustSettings, configureUnicodeHighlightOptionsStr)";

/** @type {import("esbuild").Plugin} */
export const withoutUnusedMonaco = {
  name: "without-unused-monaco",
  setup(bundler) {
    for (const [path, contents] of Object.entries(STAND_INS)) {
      const filter = new RegExp(`monaco-editor.*${path.replaceAll("/", "[/\\\\]")}$`);
      bundler.onLoad({ filter }, () => ({ contents }));
    }
    bundler.onLoad(
      { filter: /monaco-editor.*browser[/\\]unicodeHighlighter\.js$/ },
      async ({ path }) => {
        const text = await readFile(path, "utf8");
        if (!text.includes(SETTINGS_LINK))
          throw new Error(`${path} no longer has ${SETTINGS_LINK}`);
        return { contents: text.replace(SETTINGS_LINK, "") };
      },
    );
  },
};
