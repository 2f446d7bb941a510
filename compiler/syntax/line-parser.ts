/** Runs the grammar over the tokens of a line. */
import nearley from 'nearley';
import { toArray, type Chain, type Item, type Row } from './flat.ts';
import rules from './grammar.ts';
import { Mistake } from './mistake.ts';
import type { Token } from './tokens.ts';
import { PARAMETER_ADVICE } from './wording.ts';

/** Longer lines are too varied for their parse to be worth keeping. */
const MAX_SHARED_TOKENS = 100;

/** A tree of the sequences of token types seen so far. */
interface Shape {
  readonly longer: Map<string, Shape>;
  row?: Row;
}

/** A parse depends on the token types alone, and a story has few sequences of those, so each is parsed once. */
export class LineParser {
  private readonly shapes: Shape = { longer: new Map() };

  parse(tokens: readonly Token[]): Row {
    if (tokens.length > MAX_SHARED_TOKENS) return allParses(tokens)[0];
    let shape = this.shapes;
    for (const { type } of tokens) {
      let longer = shape.longer.get(type);
      if (!longer) shape.longer.set(type, (longer = { longer: new Map() }));
      shape = longer;
    }
    return (shape.row ??= allParses(tokens)[0]);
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
    // The scanner has followed everything else, so only the order within a parameter list can be wrong.
    const token = tokens[read - 1];
    const message = `A parameter list cannot have ${token.value} here. ${PARAMETER_ADVICE}`;
    throw new Mistake('invalid-parameter', message, token);
  }
  return (parser.results as Chain<Item>[]).map(toArray);
}
