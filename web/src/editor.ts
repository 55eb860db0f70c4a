// The editor, as web/page/src/editor_view.rs describes it. Users' text is never given as Markdown.
import { type AskClang, provideCompletion } from "./completion.js";
import { monaco } from "./monaco.js";

export interface FileView {
  name: string;
  text: string;
  readonly: boolean;
}

/** Something to show at a line: an error, a warning, a test's failure or a line's coverage. */
export interface Mark {
  file: string;
  line: number;
  /** In bytes; 0 for the whole line. */
  column: number;
  kind: "error" | "warning" | "failure" | "covered" | "partly-covered" | "uncovered";
  text: string;
}

/** A test's button in the gutter. */
export interface TestButton {
  line: number;
  status: string;
  label: string;
}

export interface EditorEvents {
  edited(name: string, text: string): void;
  run(line?: number): void;
  complete(file: string, line: number, column: number): ReturnType<AskClang>;
}

type Model = monaco.editor.ITextModel;

const LINE_HEIGHT = 21;
const INLINE_LIMIT = 140;

function rangeOf(model: Model, { line, column }: Mark): monaco.Range {
  const text = model.getLineContent(line);
  const start = column ? new TextDecoder().decode(new TextEncoder().encode(text).subarray(0, column - 1)).length + 1 : model.getLineFirstNonWhitespaceColumn(line);
  const end = column ? (model.getWordAtPosition({ lineNumber: line, column: start })?.endColumn ?? start + 1) : text.length + 1;
  return new monaco.Range(line, start, line, end);
}

function decorationOf(model: Model, { line, kind, text }: Mark): monaco.editor.IModelDeltaDecoration {
  const range = new monaco.Range(line, 1, line, model.getLineMaxColumn(line));
  const content = `    ${text.replace(/\s+/g, " ").slice(0, INLINE_LIMIT)}`;
  const after = { content, inlineClassName: `inline-note ${kind}`, cursorStops: monaco.editor.InjectedTextCursorStops.None };
  if (kind.endsWith("covered")) return { range, options: { linesDecorationsClassName: `coverage ${kind}`, linesDecorationsTooltip: text } };
  return { range, options: { isWholeLine: true, className: `marked-line ${kind}`, after, showIfCollapsed: true } };
}

export class Editor {
  private readonly editor: monaco.editor.IStandaloneCodeEditor;
  private readonly models = new Map<string, { model: Model; decorations: string[]; view?: monaco.editor.ICodeEditorViewState | null }>();
  private readonly buttons: monaco.editor.IEditorDecorationsCollection;
  private isUpdating = false;

  constructor(
    readonly element: HTMLElement,
    private readonly events: EditorEvents,
  ) {
    this.editor = monaco.editor.create(element, {
      model: null,
      ariaLabel: "Code. Press Escape to leave the editor",
      automaticLayout: true,
      fontFamily: getComputedStyle(document.documentElement).getPropertyValue("--mono"),
      fontSize: 14,
      lineHeight: LINE_HEIGHT,
      glyphMargin: true,
      lineNumbersMinChars: 2,
      lineDecorationsWidth: 14,
      minimap: { enabled: false },
      padding: { top: 10, bottom: 10 },
      scrollBeyondLastLine: false,
      scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 8, horizontalScrollbarSize: 8 },
      overviewRulerLanes: 0,
      renderLineHighlightOnlyWhenFocus: true,
      renderValidationDecorations: "on",
      fixedOverflowWidgets: true,
      wordBasedSuggestions: "off",
      acceptSuggestionOnEnter: "smart",
      bracketPairColorization: { enabled: false },
      editContext: false,
      renderFinalNewline: "on",
      tabSize: 2,
    });
    this.buttons = this.editor.createDecorationsCollection();
    this.editor.onDidContentSizeChange(({ contentHeight }) => element.style.setProperty("--content-height", `${contentHeight}px`));
    this.editor.onMouseDown(({ target }) => {
      if (target.element?.classList.contains("test-button")) events.run(target.position?.lineNumber);
    });
    const { KeyMod, KeyCode } = monaco;
    this.editor.addCommand(KeyMod.CtrlCmd | KeyCode.Enter, () => events.run());
    this.editor.addCommand(KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.Enter, () => events.run(this.editor.getPosition()?.lineNumber));
    // Tab indents, so the keyboard needs another way out.
    const isPlain = "!suggestWidgetVisible && !findWidgetVisible && !inSnippetMode && !editorHasMultipleSelections && !markersNavigationVisible";
    this.editor.addCommand(KeyCode.Escape, () => document.querySelector<HTMLElement>("#after-editor")?.focus(), isPlain);
    provideCompletion((model, line, column) => events.complete(this.nameOf(model), line, column));
    // A suggestion's description and example are folded away until this is toggled once.
    const suggestions = this.editor.getContribution("editor.contrib.suggestController") as unknown as {
      widget?: { value?: { _setDetailsVisible?(visible: boolean): void } };
    } | null;
    suggestions?.widget?.value?._setDetailsVisible?.(true);
  }

  /** Changes to a file's text can be undone with Ctrl+Z, like the learner's own. */
  show(files: FileView[], active: string): void {
    this.isUpdating = true;
    for (const [name, { model }] of this.models) {
      if (files.some((file) => file.name === name)) continue;
      model.dispose();
      this.models.delete(name);
    }
    for (const { name, text } of files) {
      const { model } = this.models.get(name) ?? this.open(name, text);
      if (model.getValue() === text) continue;
      model.pushStackElement();
      model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
      model.pushStackElement();
    }
    this.isUpdating = false;
    const [current, next] = [this.models.get(this.nameOf(this.editor.getModel())), this.models.get(active)];
    if (current !== next) {
      if (current) current.view = this.editor.saveViewState();
      this.editor.setModel(next?.model ?? null);
      this.editor.restoreViewState(next?.view ?? null);
    }
    this.editor.updateOptions({ readOnly: files.some((file) => file.name === active && file.readonly) });
  }

  mark(marks: Mark[]): void {
    for (const [name, entry] of this.models) {
      const { model } = entry;
      const own = marks.filter(({ file, line }) => file === name && line >= 1 && line <= model.getLineCount());
      const problems = own.filter(({ kind }) => !kind.endsWith("covered"));
      const severity = (mark: Mark): monaco.MarkerSeverity => (mark.kind === "warning" ? monaco.MarkerSeverity.Warning : monaco.MarkerSeverity.Error);
      monaco.editor.setModelMarkers(model, "redgreen", problems.map((mark) => ({ ...rangeOf(model, mark), message: mark.text, severity: severity(mark) })));
      // A half-typed line is bound to be wrong, and its underline says enough.
      const typed = model === this.editor.getModel() && this.editor.hasTextFocus() ? this.editor.getPosition()?.lineNumber : 0;
      const isNoted = (mark: Mark): boolean => (mark.kind === "failure" || mark.line !== typed) && problems.find(({ line }) => line === mark.line) === mark;
      const shown = own.filter((mark) => !problems.includes(mark) || isNoted(mark));
      entry.decorations = model.deltaDecorations(entry.decorations, shown.map((mark) => decorationOf(model, mark)));
    }
  }

  showButtons(buttons: TestButton[]): void {
    this.buttons.set(
      buttons.map(({ line, status, label }) => ({
        range: new monaco.Range(line, 1, line, 1),
        options: { glyphMarginClassName: `test-button ${status}`, glyphMarginHoverMessage: { value: label } },
      })),
    );
  }

  focus(line: number): void {
    if (line > 0) {
      this.editor.setPosition({ lineNumber: line, column: 1 });
      this.editor.revealLineInCenterIfOutsideViewport(line);
    }
    this.editor.focus();
  }

  private open(name: string, text: string): { model: Model } {
    const model = monaco.editor.createModel(text, /\.(txt|csv|json|md|in|dat)$/i.test(name) ? "plaintext" : "cpp");
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    model.onDidChangeContent(() => this.isUpdating || this.events.edited(name, model.getValue()));
    this.models.set(name, { model, decorations: [] });
    return { model };
  }

  private nameOf(wanted: Model | null): string {
    return [...this.models].find(([, { model }]) => model === wanted)?.[0] ?? "";
  }
}
