/**
 * What a file's use of names allows: which library functions can be inlined, and what a call may need of its caller.
 */
import { type Inlinable, INLINABLE } from '../../vm/code/inlinable.ts';
import { factsOf, inEnglish, isStoryName, type LibraryFacts } from '../../vm/code/library-facts.ts';
import { type Block, calleeName, type Node } from '../tree.ts';
import { NameUses, QUOTE_INSPECTORS } from './name-uses.ts';

/** The inlinable functions that use the `else` flag. They share it, so either all of them are inlined or none. */
export const CONDITIONALS: ReadonlySet<string> = new Set([...INLINABLE.keys()].filter((name) => factsOf(name).flag));
/** When one of these is not inlined, its right side is a quote, which cannot reach the flag of inlined conditionals. */
const QUOTING_OPERATORS = ['_&_', '_|_', '_#_', '_=_'];

export class InliningFacts {
  /** A function that defines variables in its caller's scope has escaped, so any call may be to it. */
  readonly hidesDefinitions: boolean;
  /** The file names `attached block`, so any function may ask for the block of the line that calls it. */
  readonly asksForBlocks: boolean;
  /** The file may call functions of other files. */
  readonly loadsFiles: boolean;
  /** Writing a text may give something other than nil. */
  readonly redefinesWriting: boolean;
  /** An operator may be a function that gives a return value. */
  readonly operatorsMayReturn: boolean;
  /** `>` or `=` may get a quote that was written for another operator. */
  readonly passesQuotes: boolean;
  /** The names of story-calls.ts that the file uses, and that nothing is known to define in another way. */
  readonly storyNames: ReadonlySet<string>;

  private readonly uses: NameUses;
  private readonly hidesScopeReaders: boolean;
  private readonly hidesBlockConsumers: boolean;
  private readonly notInlined: Set<string>;

  constructor(file: Block, noInline: boolean | readonly string[] = false) {
    const uses = (this.uses = new NameUses(file));
    const escaped = [...uses.escaped].map(factsOf);
    const mentioned = new Set([...uses.mentioned].map(inEnglish));
    const mentions = (...names: string[]): boolean => names.some((name) => mentioned.has(name));

    this.hidesScopeReaders = escaped.some(readsScope);
    this.hidesBlockConsumers = escaped.some(({ block }) => block);
    this.hidesDefinitions = escaped.some(({ scope }) => scope === 'defines') || uses.escaped.has('_=_');
    this.asksForBlocks = mentions('attached block');
    this.loadsFiles = mentions('load', 'import', 'include');
    this.redefinesWriting = mentions('_->_', '_!');
    this.operatorsMayReturn = mentions('keep return');
    this.passesQuotes = uses.passesQuotes || QUOTE_INSPECTORS.some((name) => uses.escaped.has(name));

    const isRebound = (name: string): boolean =>
      uses.topLevel.has(name) || (typeof noInline === 'object' && noInline.includes(name));
    this.storyNames = new Set([...uses.unshadowed].filter((name) => isStoryName(name) && !isRebound(name)));

    this.notInlined = new Set([...uses.rebound, ...(noInline === true ? INLINABLE.keys() : noInline || [])]);
    const needsRealConditionals =
      uses.observesInlining ||
      escaped.some(({ flag, countsCalls }) => flag ?? countsCalls) ||
      [...CONDITIONALS, ...QUOTING_OPERATORS].some((name) => this.notInlined.has(name));
    if (needsRealConditionals) for (const name of CONDITIONALS) this.notInlined.add(name);
  }

  /** The library function that a name surely means throughout the file, if it is one that can be inlined. */
  inlinable(name: string | undefined): Inlinable | undefined {
    return name === undefined || this.notInlined.has(name) ? undefined : INLINABLE.get(name);
  }

  storyFactsOf(name = ''): LibraryFacts {
    return this.storyNames.has(name) ? factsOf(name) : {};
  }

  /** Whether a call of this name may look at the variables or the `else` flag of the very scope that it is in. */
  mayReadScope(name: string): boolean {
    return this.hidesScopeReaders || readsScope(this.factsOf(name));
  }

  /** Whether evaluating a node, apart from the nodes inside it, may ask for the attached block at run time. */
  mayAskForBlock(node: Node): boolean {
    const anyCallMay = this.asksForBlocks || this.hidesBlockConsumers;
    if (node.kind === 'name') return anyCallMay && this.uses.aliases.has(node.name);
    if (node.kind !== 'call') return false;
    const name = calleeName(node) ?? '';
    const { block } = this.factsOf(name);
    if (block && !block.unlessFirstIs?.includes(node.args.at(0)?.value.kind ?? '')) return true;
    // `*[…]` and `*{…}` make a list and a table.
    return anyCallMay && name !== '*_' && !this.inlinable(name);
  }

  /** The library's facts for a name, unless the file's own variables hide it wherever it is used. */
  private factsOf(name: string): LibraryFacts {
    return this.uses.unshadowed.has(name) ? factsOf(name) : {};
  }
}

function readsScope({ flag, scope }: LibraryFacts): boolean {
  return flag !== undefined || scope === 'reads';
}
