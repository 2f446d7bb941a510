/** Completion, hover and signature help. */
import * as lsp from 'vscode-languageserver/node.js';
import { type Completion, completionsAt } from '../../editor/completion.ts';
import { hoverAt } from '../../editor/hover.ts';
import { signaturesAt } from '../../editor/signatures.ts';
import { rangeOf } from '../client.ts';
import type { Session } from '../session.ts';

const { Function, Variable, Reference, Property, Value, File, Field } = lsp.CompletionItemKind;

/** Only kinds of the protocol's first version, which every client knows. */
// prettier-ignore
const KINDS: Record<Completion['kind'], lsp.CompletionItemKind> = {
  function: Function, scene: Function, variable: Variable, constant: Value, parameter: Variable, anchor: Reference,
  argument: Field, tag: Property, speaker: Value, value: Value, file: File,
};

export function completion(session: Session, params: lsp.CompletionParams): lsp.CompletionList | undefined {
  const place = session.placeOf(params);
  if (!place) return undefined;
  const { client } = session;
  const { items, ...typed } = completionsAt(place.project, place.script, place.offset);
  const range = rangeOf(place.script.text, typed);
  const formats = client.can.completion?.completionItem?.documentationFormat;
  const toItem = ({ label, kind, insert = label, describe }: Completion, i: number): lsp.CompletionItem => {
    const { code = [], comments, manual } = describe?.() ?? {};
    const documentation = client.markup(formats, [{ comments, manual }]);
    return {
      label,
      kind: KINDS[kind],
      detail: code.at(0) ?? kind,
      ...(documentation.value && { documentation: formats ? documentation : documentation.value }),
      sortText: String(i).padStart(String(items.length).length, '0'),
      textEdit: { range, newText: insert },
    };
  };
  // A string may have started on an earlier line, and a completion's range may not.
  return { isIncomplete: false, items: range.start.line === range.end.line ? items.map(toItem) : [] };
}

export function hover(session: Session, params: lsp.HoverParams): lsp.Hover | undefined {
  const { client } = session;
  const place = session.placeOf(params);
  const found = place && hoverAt(place.project, place.script, place.offset);
  if (!found) return undefined;
  return {
    contents: client.markup(client.can.hover?.contentFormat, found.descriptions),
    range: rangeOf(place.script.text, found),
  };
}

export function signatureHelp(session: Session, params: lsp.SignatureHelpParams): lsp.SignatureHelp | undefined {
  const { client } = session;
  const place = session.placeOf(params);
  const found = place ? signaturesAt(place.project, place.script, place.offset) : [];
  if (found.length === 0) return undefined;
  const { documentationFormat, parameterInformation } = client.can.signatureHelp?.signatureInformation ?? {};
  const signatures = found.map(({ label, parameters, active, comments, manual }): lsp.SignatureInformation => {
    const documentation = client.markup(documentationFormat, [{ comments, manual }]);
    return {
      label,
      documentation: documentationFormat ? documentation : documentation.value,
      parameters: parameters.map(({ start, end }) => ({
        label: parameterInformation?.labelOffsetSupport ? [start, end] : label.slice(start, end),
      })),
      activeParameter: active ?? parameters.length,
    };
  });
  const activeSignature = Math.max(
    0,
    found.findIndex(({ active }) => active !== undefined),
  );
  return { signatures, activeSignature, activeParameter: signatures[activeSignature].activeParameter };
}
