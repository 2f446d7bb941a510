/** Runs a grammar through the tokenizer that VS Code uses. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import type { Grammar } from '../../editors/vscode/grammar/textmate.ts';

export interface Span {
  text: string;
  /** Outermost first, without that of the whole file. */
  scopes: string[];
}

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));

/** Gives a function that cuts a script into spans, which add up to all of it. */
export async function tokenizerFor(source: Grammar) {
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(JSON.stringify(source), 'grammar.json'),
  });
  const grammar = (await registry.loadGrammar(source.scopeName))!;
  return (script: string): Span[] => {
    let stack = textmate.INITIAL;
    return script.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
      stack = ruleStack;
      const spans = tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex),
        scopes: scopes.slice(1),
      }));
      return [...spans, { text: '\n', scopes: [] }];
    });
  };
}
