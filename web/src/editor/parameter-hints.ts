// The parameters of the call or the macro that the cursor is in.
import type { Overload } from "../generated/protocol.js";
import { entries } from "./catalogue.js";
import { monaco } from "./monaco.js";
import type { Ask } from "./questions.js";

const LITERAL_OR_COMMENT = /"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const NOT_CALLS = ["if", "for", "while", "switch", "return", "catch", "sizeof"];

interface Call {
  name: string;
  /** Of what follows its parenthesis. */
  offset: number;
  argument: number;
}

/** The innermost call that is open at the end of `text`. */
function openCall(text: string): Call | undefined {
  const code = text.replace(LITERAL_OR_COMMENT, (match) => " ".repeat(match.length));
  const open: Call[] = [];
  for (const { 0: sign, index } of code.matchAll(/[()[\]{},;]/g)) {
    const innermost = open.at(-1);
    if ("([{".includes(sign))
      open.push({
        name:
          (sign === "(" &&
            /(\w+)(<[^()]*>)?\s*$/.exec(code.slice(Math.max(0, index - 100), index))?.[1]) ||
          "",
        offset: index + 1,
        argument: 0,
      });
    else if (")]}".includes(sign)) open.pop();
    else if (innermost && sign === ",") ++innermost.argument;
    else if (innermost) innermost.name = "";
  }
  return open.reverse().find(({ name }) => name && !NOT_CALLS.includes(name));
}

function fromSignature(signature: string): Overload {
  const list = /\((.*)\)/.exec(signature)?.[1] ?? "";
  return {
    signature,
    parameters: list.match(/(?:\([^)]*\)|[^,])+/g)?.map((parameter) => parameter.trim()) ?? [],
  };
}

function ownMacro(name: string): Overload[] {
  const definition = new RegExp(`^\\s*#\\s*define\\s+(${name}\\([^)]*\\))`, "m");
  return monaco.editor
    .getModels()
    .flatMap((model) => definition.exec(model.getValue())?.slice(1).map(fromSignature) ?? []);
}

function information(
  { signature, parameters }: Overload,
  documentation = "",
): monaco.languages.SignatureInformation {
  let end = signature.indexOf("(");
  const place = (parameter: string): [number, number] => {
    const start = signature.indexOf(parameter, end);
    end = start + parameter.length;
    return [start, end];
  };
  return {
    label: signature,
    documentation,
    parameters: parameters.map((parameter) => ({ label: place(parameter) })),
  };
}

export function provideParameterHints(ask: Ask): void {
  /** Clang is asked once for each call, and not for each key. */
  let last: { before: string; overloads: Overload[] } | undefined;

  async function signaturesOf(
    { name, offset }: Call,
    model: monaco.editor.ITextModel,
  ): Promise<monaco.languages.SignatureInformation[]> {
    const ours = (await entries(model.getValue()))
      .filter((entry) => entry.name === name)
      .map((entry) => information(fromSignature(entry.signature), entry.description));
    const macros = [
      ...ownMacro(name).map((macro) => information(macro)),
      ...(name === name.toUpperCase() ? ours : []),
    ];
    if (macros.length > 0) return macros;
    const before = model.getValue().slice(0, offset);
    if (last?.before !== before) {
      const overloads = await ask("Overloads", model, model.getPositionAt(offset));
      last = overloads ? { before, overloads } : undefined;
    }
    const isOwn = monaco.editor
      .getModels()
      .some((other) => new RegExp(`\\w[\\s*&]+${name}\\(`).test(other.getValue()));
    return ours.length > 0 && !isOwn
      ? ours
      : (last?.overloads.map((overload) => information(overload)) ?? []);
  }

  monaco.languages.registerSignatureHelpProvider("cpp", {
    signatureHelpTriggerCharacters: ["(", ","],
    signatureHelpRetriggerCharacters: [")"],
    async provideSignatureHelp(model, position) {
      const call = openCall(model.getValue().slice(0, model.getOffsetAt(position)));
      const signatures = call ? await signaturesOf(call, model) : [];
      if (!call || signatures.length === 0) return null;
      const activeSignature = Math.max(
        0,
        signatures.findIndex(({ parameters }) => parameters.length > call.argument),
      );
      return {
        value: { signatures, activeSignature, activeParameter: call.argument },
        dispose: () => undefined,
      };
    },
  });
}
