/** Random stories and patches of them, in which it is known which statement is which. */
import { Prng } from '../../../vm/base/prng.ts';

/** A statement keeps its `key` through every edit. A file has its name for `code`. */
export interface Node {
  readonly key: number;
  code: string;
  block: Node[];
}

interface Spot {
  readonly node: Node;
  readonly siblings: Node[];
}

// Few words and one sentence pattern make the lines resemble each other far more than real ones do.
const NOUNS = 'mill fox ferry candle orchard smith well lantern moor anvil goose chapel cart reed hearth map'.split(
  ' ',
);
const FILLERS = ['...', '...', 'Hm.', 'I see.'];

export const spotsIn = (nodes: Node[]): Spot[] =>
  nodes.flatMap((node) => [{ node, siblings: nodes }, ...spotsIn(node.block)]);

export const sourceOf = (nodes: readonly Node[], indent = ''): string =>
  nodes.map(({ code, block }) => `${indent}${code}\n${sourceOf(block, `${indent}\t`)}`).join('');

const isLine = ({ code }: Node) => code.startsWith('| ');
const isChoice = ({ code }: Node) => code.startsWith('*| ');
const isScene = ({ code }: Node) => /^:\$|!script$/.test(code);
const matches = (pattern: RegExp) => (node: Node) => pattern.test(node.code);

export class Author {
  readonly files: Node[];
  protected readonly dice: Prng;
  protected count = 0;
  /** The statement around which the edits of a patch gather. */
  protected focus = 0;

  constructor(seed: number) {
    this.dice = new Prng(seed);
    const names = ['inn', 'road', 'gate', 'yard'].slice(0, this.dice.int(1, 4));
    const scenes = names.map((name) =>
      this.node(this.chance(0.5) ? `:$${name}` : `:${name} = "${name}"!script`, this.passage(this.dice.int(3, 7), 0)),
    );
    const apart = names.length > 2 ? [this.node('more.ans', scenes.splice(2))] : [];
    const calls = names.flatMap((name) => [this.node(`${name}!`), this.node('---')]);
    const main = [this.node(':gold = 10'), ...scenes, ...calls, this.node('| You end with {gold}.')];
    this.files = [this.node('story.ans', main), ...apart];
  }

  /** Makes one to four edits, and gives their names. */
  patch(kinds: readonly string[] = Object.keys(this.edits)): string[] {
    const done: string[] = [];
    this.focus = this.dice.int(0, this.spots().length);
    for (let wanted = this.dice.int(1, 4), tries = 0; done.length < wanted && tries < 20; tries++) {
      const kind = this.pick(kinds)!;
      if (this.edits[kind]()) done.push(kind);
    }
    return done;
  }

  readonly edits: Record<string, () => unknown> = {
    'reword a text': () =>
      this.at(
        (node) => isLine(node) || isChoice(node),
        ({ node }) => this.reword(node),
      ),
    'reword a choice and its reply': () =>
      this.at(isChoice, ({ node }) => [node, ...node.block.filter(isLine).slice(0, 1)].forEach((n) => this.reword(n))),
    'add a line': () => this.at(isLine, (spot) => this.insert(spot, this.dice.int(0, 1), this.sentence())),
    'add a filler': () => this.at(isLine, (spot) => this.insert(spot, 0, this.filler(), this.node('---'))),
    'add a question': () => this.at(isLine, (spot) => this.insert(spot, 0, ...this.question(2))),
    'add a choice': () => this.at(isChoice, (spot) => this.insert(spot, this.dice.int(0, 1), this.choice())),
    'add a guarded choice': () =>
      this.at(isChoice, (spot) => this.insert(spot, this.dice.int(0, 1), this.node('if(1 < 2)', [this.choice()]))),
    'cut a line': () => this.at(isLine, (spot) => spot.siblings.length > 1 && this.remove(spot)),
    'swap choices': () =>
      this.at(isChoice, ({ node, siblings }) => {
        const i = siblings.indexOf(node);
        if (siblings[i + 1] && isChoice(siblings[i + 1])) siblings.splice(i, 2, siblings[i + 1], node);
      }),
    'wrap a line in a tag': () => this.wrap(isLine, 'mood: "sad" #'),
    'wrap a line in an if': () => this.wrap(isLine, 'if(1 < 2)'),
    'wrap a choice': () => this.wrap(isChoice, 'if(1 < 2)'),
    'wrap a call': () => this.wrap(matches(/^\w+!$/), 'if(1 < 2)'),
    'change a condition': () => this.replace(/^if\((.*)\)$/, 'if(true & ($1))'),
    'change a tag': () => this.replace(/^(speaker: "\w+") #$/, '$1, mood: "calm" #'),
    'rewrite a sum': () => this.replace(/^\w+ \+= \d+$/, '$& * 1'),
    'rename a variable': () => this.rename(matches(/^:\w+ = \d/)),
    'rename a scene': () => this.rename(isScene),
    'retune a number': () => this.replace(/^([^|]*[=>] )\d+/, `$1${this.dice.int(6, 99)}`),
    'move a line': () =>
      this.at(matches(/^\| .* n\d+\.$/), (spot) => {
        if (spot.siblings.length === 1) return;
        const target = this.pick(this.spots().filter(({ node }) => isLine(node) && node !== spot.node));
        if (target) this.insert(target, 0, ...this.remove(spot));
      }),
    'move a scene': () =>
      this.at(
        isScene,
        (spot) => spot.siblings.length > 1 && this.pick(this.files)!.block.unshift(...this.remove(spot)),
      ),
    'rename a file': () => (this.pick(this.files)!.code = `part${++this.count}.ans`),
  };

  protected passage(length: number, depth: number): Node[] {
    return Array.from({ length }, () => {
      const roll = this.dice.float();
      if (roll < 0.35 || depth > 2) return this.chance(0.6) ? [this.line(), this.node('---')] : [this.line()];
      if (roll < 0.6) return this.question(depth);
      if (roll > 0.87) return [this.sum(), this.line()];
      const head = roll < 0.75 ? `speaker: "${this.pick(['Ann', 'Bo'])}" #` : `if(gold > ${this.dice.int(0, 3)})`;
      return [this.node(head, [this.line(), ...this.passage(this.dice.int(0, 2), depth + 1)])];
    }).flat();
  }

  protected question(depth: number): Node[] {
    const sums = () => (depth < 2 && this.chance(0.3) ? [this.sum()] : []);
    const labels = this.chance(0.5) ? ['Yes.', 'No.'] : Array.from({ length: this.dice.int(2, 3) }, () => this.words());
    const choices = labels.map((label) => this.choice(label));
    for (const { block } of choices) if (depth < 2 && this.chance(0.3)) block.push(...this.passage(1, depth + 1));
    const ending = depth > 1 || this.chance(0.5) ? [this.node('---')] : [...sums(), this.line()];
    return [this.sentence(), ...sums(), ...choices, ...ending];
  }

  protected node(code: string, block: Node[] = []): Node {
    return { key: ++this.count, code, block };
  }

  protected words = () => `The ${this.pick(NOUNS)} by the ${this.pick(NOUNS)} n${++this.count}.`;
  protected sentence = () => this.node(`| ${this.words()}`);
  protected filler = () => this.node(`| ${this.pick(FILLERS)}`);
  protected line = () => (this.chance(0.2) ? this.filler() : this.sentence());
  protected choice = (label = this.words()) => this.node(`*| ${label}`, [this.sentence()]);
  protected sum = () => this.node(`gold += ${this.dice.int(1, 5)}`);
  protected chance = (odds: number) => this.dice.float() < odds;
  protected pick = <T>(items: readonly T[]) => (items.length ? items[this.dice.int(0, items.length - 1)] : undefined);
  protected spots = () => this.files.flatMap(({ block }) => spotsIn(block));

  /** Edits a statement that passes the test, mostly one near the focus. False if there is none. */
  protected at(test: (node: Node) => boolean, edit: (spot: Spot) => unknown): boolean {
    const spots = this.chance(0.75) ? this.spots().slice(Math.max(this.focus - 8, 0), this.focus + 12) : this.spots();
    const spot = this.pick(spots.filter(({ node }) => test(node)));
    if (spot) edit(spot);
    return spot !== undefined;
  }

  protected reword(node: Node): void {
    node.code = node.code.replace('| ', `| Oh${++this.count}, `);
  }

  protected insert({ node, siblings }: Spot, offset: number, ...added: Node[]): void {
    siblings.splice(siblings.indexOf(node) + offset, 0, ...added);
  }

  protected remove({ node, siblings }: Spot): Node[] {
    return siblings.splice(siblings.indexOf(node), 1);
  }

  protected wrap(test: (node: Node) => boolean, code: string): boolean {
    return this.at(test, ({ node, siblings }) => (siblings[siblings.indexOf(node)] = this.node(code, [node])));
  }

  protected replace(pattern: RegExp, replacement: string): boolean {
    return this.at(matches(pattern), ({ node }) => (node.code = node.code.replace(pattern, replacement)));
  }

  protected rename(test: (node: Node) => boolean): void | boolean {
    const name = /\w+/.exec(this.pick(this.spots().filter(({ node }) => test(node)))!.node.code)![0];
    for (const { node } of this.spots()) node.code = node.code.replace(new RegExp(`\\b${name}\\b`, 'g'), `${name}x`);
    return true;
  }
}
