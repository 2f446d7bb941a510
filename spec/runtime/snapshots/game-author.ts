/** Random stories that use what games do: two files, waits, a timer, a storylet and a collection of functions. */
import { Author, type Node, sourceOf, spotsIn } from '../../tools/lock/patches.ts';

/** Edits that change nothing in what a player meets, apart from words, numbers and what is added or cut. */
export const PLAIN_EDITS = [
  ...['reword a text', 'reword a choice and its reply', 'add a line', 'add a filler', 'add a question', 'add a choice'],
  ...['add a guarded choice', 'cut a line', 'swap choices', 'wrap a line in a tag', 'wrap a line in an if'],
  ...['wrap a choice', 'wrap a call', 'change a condition', 'change a tag', 'rewrite a sum', 'rename a variable'],
  ...['rename a scene', 'retune a sum', 'retune a wait', 'retune a constant', 'reorder functions', 'add a function'],
];

export class GameAuthor extends Author {
  constructor(seed: number) {
    super(seed);
    const [main] = this.files;
    for (const { node, siblings } of this.files.flatMap(({ block }) => spotsIn(block)))
      if (node.code === '---' && this.chance(0.15))
        siblings.splice(siblings.indexOf(node) + 1, 0, this.node(`wait(${this.dice.int(1, 3)})`));
    const opening = [
      this.node(':price::constant = 7'),
      this.node(':bag = *[price, "rope"]'),
      this.node(':tricks = {double: $(x) x * 2, lessen: $(x) x - 1}'),
      this.node(':held = ()'),
      this.node('held = [tricks("lessen"), bag]'),
      this.node(':bells = 0'),
      this.node('after(50)', [this.node('bells += 1')]),
      this.node(':tale = storylet("tale")', this.passage(2, 1)),
    ];
    const ending = [
      this.node('play storylet([tale])'),
      this.node('---'),
      this.node('wait(500)'),
      this.node('bag!insert("map")'),
      this.node('| Left: {price} {held(2)} {held(1)(5)} {tricks("double")(5)} {bells}.'),
    ];
    main.block.splice(1, 0, ...opening);
    main.block.push(...ending);

    Object.assign(this.edits, {
      'retune a sum': () => this.replace(/^(gold\w* \+= )\d+/, `$1${this.dice.int(1, 9)}`),
      'retune a wait': () => this.replace(/^wait\(\d\)$/, `wait(${this.dice.int(1, 3)})`),
      'retune a constant': () => this.replace(/^(:price::constant = )\d+/, `$1${this.dice.int(1, 99)}`),
      'reorder functions': () => this.replace(/^(:tricks = \{)([^,]*), (.*)\}$/, '$1$3, $2}'),
      'add a function': () => this.replace(/^:tricks = \{/, (start) => `${start}trick${++this.count}: $(x) x + 100, `),
    });
  }

  /** Each file's text. The main one imports the scenes of the others, which see its gold. */
  sources(rewrite = (node: Node) => node.code): { file: string; source: string }[] {
    const copy = (nodes: Node[]): Node[] =>
      nodes.map((node) => ({ ...node, code: rewrite(node), block: copy(node.block) }));
    const [main, ...others] = this.files.map(({ code, block }) => ({ file: code, source: sourceOf(copy(block)) }));
    const imports = others.map(({ file, source }) => {
      const names = [...source.matchAll(/^:\$?(\w+)/gm)].map(([, name]) => `:${name}`);
      return `load("${file}")!import([${names.join(', ')}])\n`;
    });
    return [
      { file: main.file, source: imports.join('') + main.source.replace(/^:gold/m, ':@gold') },
      ...others.map(({ file, source }) => ({ file, source: source.replace(/^:/gm, ':@') })),
    ];
  }
}
