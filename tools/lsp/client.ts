/** Puts places and words into the forms that one client has said it understands. */
import type * as lsp from 'vscode-languageserver/node.js';
import type { Description } from '../editor/descriptions.ts';
import type { Location } from '../editor/script.ts';
import type { Edit, SourceText, Span } from '../editor/text.ts';
import type { Documents } from './documents.ts';

/** What a client may pass as `initializationOptions`. */
interface Options {
  /** The client colours strings, numbers, operators and comments itself. */
  readonly hasGrammar?: boolean;
}

/** Takes a page and a section. The build puts the manual beside the server. */
export function manualUrl(link: string): string {
  return new URL(`manual/${link}`, import.meta.url).href;
}

export function rangeOf(text: SourceText, { start, end }: Span): lsp.Range {
  return { start: text.pointAt(start), end: text.pointAt(end) };
}

export function textEditOf(text: SourceText, edit: Edit): lsp.TextEdit {
  return { range: rangeOf(text, edit), newText: edit.text };
}

export class Client {
  readonly can: lsp.TextDocumentClientCapabilities;
  readonly hasGrammar: boolean;

  constructor(
    readonly capabilities: lsp.ClientCapabilities,
    options: Options,
    private readonly documents: Documents,
  ) {
    this.can = capabilities.textDocument ?? {};
    this.hasGrammar = options.hasGrammar === true;
  }

  location(location: Location): lsp.Location {
    const { path, text } = location.script;
    return { uri: this.documents.uriOf(path), range: rangeOf(text, location) };
  }

  /** `formats` are those that the client accepts for this purpose. */
  markup(formats: lsp.MarkupKind[] | undefined, descriptions: readonly Partial<Description>[]): lsp.MarkupContent {
    const kind = formats?.includes('markdown') ? 'markdown' : 'plaintext';
    const paragraphs = descriptions.flatMap((each) => (kind === 'markdown' ? this.markdown(each) : plainText(each)));
    return { kind, value: paragraphs.filter(Boolean).join('\n\n') };
  }

  private markdown({ code = [], comments = [], manual = [], origin, link }: Partial<Description>): string[] {
    const url = link && manualUrl(link);
    const source = origin && `From ${escaped(origin)}`;
    const fence = '`'.repeat(Math.max(3, ...(code.join().match(/`+/g) ?? []).map(({ length }) => length + 1)));
    return [
      code.length > 0 ? [`${fence}anselme`, ...code, fence].join('\n') : '',
      ...comments.map(escaped),
      ...manual,
      source ? source + (url ? ` · [Manual](<${url}>)` : '') : '',
    ];
  }
}

function plainText({ code = [], comments = [], manual = [], origin }: Partial<Description>): string[] {
  return [
    code.join('\n'),
    ...comments,
    ...manual.map((text) => text.replaceAll('`', '')),
    origin ? `From ${origin}` : '',
  ];
}

/** A writer's words stay text: they make no link, image or HTML. */
function escaped(words: string): string {
  return words.replace(/[\\`*_[\]<>#|~&]/g, '\\$&');
}
