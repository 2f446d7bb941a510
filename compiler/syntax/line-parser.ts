/** Runs the grammar over the tokens of a line. */
import nearley from 'nearley';
import { toArray, type LinkedList, type Item, type Row } from './flat.ts';
import rules from './grammar.ts';
import { Mistake } from './mistake.ts';
import type { Token } from './tokens.ts';
import { PARAMETER_ADVICE } from './wording.ts';

/** A longer line is unlikely to repeat, so its parse is not cached. */
const MAX_CACHED_TOKENS = 100;

/** A node of a trie keyed by token type. `row` is the parse of the sequence that leads to it. */
interface CacheNode {
  readonly children: Map<string, CacheNode>;
  row?: Row;
}

/** A parse depends on the token types alone, and a story has few sequences of those, so each is parsed once. */
export class LineParser {
  private readonly cache: CacheNode = { children: new Map() };

  parse(tokens: readonly Token[]): Row {
    if (tokens.length > MAX_CACHED_TOKENS) return allParses(tokens)[0];
    let node = this.cache;
    for (const { type } of tokens) {
      let child = node.children.get(type);
      if (!child) node.children.set(type, (child = { children: new Map() }));
      node = child;
    }
    return (node.row ??= allParses(tokens)[0]);
  }
}

/** nearley's own report lists every rule in progress, which is slow and of no use to a writer. */
class QuietParser extends nearley.Parser {
  reportError(): string {
    return 'no parse';
  }
}

let grammar: nearley.Grammar | undefined;

/** Every way in which the grammar reads the tokens: exactly one, unless it throws. */
export function allParses(tokens: readonly Token[]): Row[] {
  let read = 0;
  const lexer: nearley.Lexer = {
    next: () => (read < tokens.length ? { type: tokens[read].type, value: '', index: read++ } : undefined),
    reset: () => undefined,
    save: () => ({}),
    formatError: () => '',
  };
  const parser = new QuietParser((grammar ??= nearley.Grammar.fromCompiled(rules)), { lexer });
  try {
    parser.feed('');
  } catch {
    // The scanner has validated everything else, so only the order within a parameter list can be wrong.
    const token = tokens[read - 1];
    const message = `A parameter list cannot have ${token.value} here. ${PARAMETER_ADVICE}`;
    throw new Mistake('invalid-parameter', message, token);
  }
  return (parser.results as LinkedList<Item>[]).map(toArray);
}
