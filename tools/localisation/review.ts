/** Checks the code of a translation that parses: the names that it uses or drops, and its plural forms. */
import { nodesOf } from '../../compiler/tree-utils.ts';
import { asMistake } from '../../compiler/syntax/mistake.ts';
import { type CallNode, calleeName, type NameNode, type Node, parametersOf } from '../../compiler/tree.ts';
import { explainUndefined } from '../../vm/base/suggest.ts';
import type { StoryLine } from './lines.ts';
import { PLURAL_PARAMETERS, type StoryNames } from './names.ts';
import { readNotation } from './notation.ts';
import type { TranslationFile } from './translation-file.ts';

const PLURAL_FORMS = PLURAL_PARAMETERS.slice(1, -1);

const RULE_TYPES = new Map<string | undefined, Intl.PluralRuleType>([
  ['plural', 'cardinal'],
  ['pluriel', 'cardinal'],
  ['ordinal', 'ordinal'],
]);

/** Every plural form that a language has for everyday whole numbers occurs by this number. */
const MAX_EXAMPLE = 200;

export class Reviewer {
  private readonly examples = new Map<Intl.PluralRuleType, Map<string, number>>();

  /** `locale` is the one that the pack gets. */
  constructor(
    private readonly file: TranslationFile,
    private readonly names: StoryNames,
    private readonly locale: string,
  ) {}

  review(line: StoryLine, translation: Node): void {
    const nodes = nodesOf(translation);
    const original = placeholderNodesOf(line.source);
    if (nodes.length === 1 && original.length === 0) return;
    const [used, given] = [nodes, original].map(freeNames);
    const givenNames = given.map(({ name }) => name);
    const callees = new Set<Node>(nodes.flatMap((node) => (node.kind === 'call' ? node.callee : [])));

    const added = used.filter(({ name }) => !givenNames.includes(name));
    const faulty = added.filter((node) => !this.checkName(node, callees.has(node), line, givenNames));
    if (faulty.length === 0) this.checkNothingDropped(translation, used, original);
    for (const node of nodes) {
      const type = RULE_TYPES.get(calleeName(node));
      if (type && !this.names.defined.has(calleeName(node)!)) this.checkForms(node as CallNode, type);
    }
  }

  /** Reports a name that the original lacks, unless the line can see it. Tells whether it can. */
  private checkName(node: NameNode, isCalled: boolean, line: StoryLine, given: readonly string[]): boolean {
    const { file, names } = this;
    const { name } = node;
    const visible = names.visibleFrom(line);
    // A bare `{name}` is more likely a mistyped or translated variable than the library function of that name.
    const isOfLibrary =
      names.library.has(name) && (isCalled || !names.library.get(name)!.signatures || /^(is|est) /.test(name));
    if (isOfLibrary || visible.includes(name)) return true;
    if (names.defined.has(name)) {
      file.report(
        'doubtful-translation',
        `"${name}" belongs to another part of the story, and may not be defined at this line.`,
        node,
      );
      return false;
    }
    const fault = explainUndefined(name, [...given, ...visible, ...(isCalled ? names.library.keys() : [])]);
    const advice = `. Keep the names between braces as they are in the source: ${line.source}`;
    file.report('broken-translation', fault.endsWith('is not defined') ? fault + advice : fault, node);
    return false;
  }

  private checkNothingDropped(translation: Node, used: readonly NameNode[], original: readonly Node[]): void {
    const callees = new Set(original.map(calleeName));
    const isValue = (name: string): boolean =>
      this.names.defined.has(name) || !(callees.has(name) || this.names.library.has(name));
    const dropped = freeNames(original).find(({ name }) => isValue(name) && !used.some((node) => node.name === name));
    if (dropped)
      this.file.report(
        'doubtful-translation',
        `The source has "${dropped.name}" between braces, and this translation does not.`,
        translation,
      );
  }

  private checkForms(call: CallNode, type: Intl.PluralRuleType): void {
    const { file, locale } = this;
    const forms = call.args.map(({ name }, i) => name ?? PLURAL_FORMS[i - 1] ?? 'n');
    const unknown = forms.find((form) => !PLURAL_PARAMETERS.includes(form));
    if (unknown)
      return file.report(
        'broken-translation',
        `There is no form "${unknown}". The forms are ${PLURAL_FORMS.join(', ')}.`,
        call,
      );
    const hasOther = forms.includes('other');
    const isOwnLocale = forms.includes('locale');
    if (!file.language && !isOwnLocale) {
      const message = `This follows the rules of "${locale}", since the file names no language. Name it after its language, as in fr.csv, or extract it with --to.`;
      file.report('unknown-language', message, call);
    }
    const missing = isOwnLocale ? [] : [...this.examplesOf(type)].filter(([form]) => !forms.includes(form));
    if (missing.length > 0) {
      const message = `"${locale}" also needs ${missing.map(([form, n]) => `${form}= (for ${n})`).join(' and ')}.`;
      file.report(hasOther ? 'doubtful-translation' : 'broken-translation', message, call);
    } else if (!hasOther) {
      file.report('doubtful-translation', 'Add other=, for the numbers that take no other form, such as 1.5.', call);
    }
  }

  /** The language's forms, each with the first number that takes it. */
  private examplesOf(type: Intl.PluralRuleType): Map<string, number> {
    if (!this.examples.has(type)) {
      const rules = new Intl.PluralRules([this.locale, 'en'], { type });
      const examples = new Map<string, number>();
      // Zero comes last, since it makes a poor example of a form that other numbers take too. No rank is zero.
      const numbers = [...Array.from({ length: MAX_EXAMPLE }, (_, i) => i + 1), ...(type === 'cardinal' ? [0] : [])];
      for (const n of numbers) if (!examples.has(rules.select(n))) examples.set(rules.select(n), n);
      this.examples.set(type, examples);
    }
    return this.examples.get(type)!;
  }
}

/** All the nodes in the placeholders of a source, or none if its printed code does not parse. */
function placeholderNodesOf(source: string): Node[] {
  try {
    return readNotation(source).flatMap((piece) => (typeof piece === 'string' ? [] : nodesOf(piece)));
  } catch (thrown) {
    asMistake(thrown);
    return [];
  }
}

/** The free names of some nodes: those that they use and do not define. */
function freeNames(nodes: readonly Node[]): NameNode[] {
  const own = nodes.flatMap((node): readonly { name: string }[] =>
    node.kind === 'function' ? parametersOf(node) : node.kind === 'symbol' ? [node] : [],
  );
  return nodes.filter((node): node is NameNode => node.kind === 'name' && !own.some(({ name }) => name === node.name));
}
