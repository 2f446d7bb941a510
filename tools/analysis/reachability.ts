/** Finds the lines that cannot run. */
import { argument, isBlockCall, unquoted } from '../../compiler/tree-utils.ts';
import type { Node } from '../../compiler/tree.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import type { Line, SemanticModel } from './model.ts';

const EXITS = new Set(['return', 'break', 'continue', 'error']);

export class Reachability {
  /** Maps the first line of each unreachable run of lines to the line that makes it so. */
  readonly causes = new Map<Line, Line>();
  private readonly afterExit = new Set<Line>();
  /** The lines that hold an anchor, at which a function may be resumed. */
  private readonly entries = new Set<Line>();
  /** The lines whose block always ends in an exit. */
  private readonly exiting = new Set<Line>();

  constructor(private readonly model: SemanticModel) {
    for (const { site } of model.anchors) {
      for (let line: Line | undefined = site.line; line; line = line.parent) this.entries.add(line);
    }
    for (const { lines } of model.files.values()) this.visit(lines);
  }

  followsExit(line: Line | undefined): boolean {
    while (line && !this.afterExit.has(line)) line = line.parent;
    return line !== undefined;
  }

  /** Visits a block, and tells whether it always ends in an exit. */
  private visit(lines: readonly Line[]): boolean {
    let exit: Line | undefined;
    let isReported = false;
    /** Whether every branch so far of the present `if` chain exits. */
    let branchesExit = false;
    for (const line of lines) {
      if (this.entries.has(line)) [exit, isReported] = [undefined, false];
      if (exit) {
        if (!isReported) this.causes.set(line, exit);
        isReported = true;
        this.afterExit.add(line);
        continue;
      }
      const { expression } = line.statement;
      const library = this.model.calls.get(expression)?.library;
      const branch = line.blockConsumers[0] === expression ? library : undefined;
      if (this.isNeverTaken(line, branch)) this.causes.set(line.children![0], line);
      else if (line.children && this.visit(line.children)) this.exiting.add(line);

      if (this.exits(expression, line) || (branch === 'else' && branchesExit && this.exiting.has(line))) exit = line;
      branchesExit = this.exiting.has(line) && (branch === 'if' || (branch === 'else if' && branchesExit));
    }
    return exit !== undefined;
  }

  private isNeverTaken(line: Line, branch: string | undefined): boolean {
    if ((branch !== 'if' && branch !== 'else if') || !line.children?.length || this.entries.has(line)) return false;
    return this.model.truthOf(argument(line.blockConsumers[0], 0)) === false;
  }

  private exits(node: Node, line: Line): boolean {
    if (node.kind === 'sequence') return node.statements.some(({ expression }) => this.exits(expression, line));
    if (node.kind !== 'call' || node.assigned) return false;
    if (isBlockCall(node)) return this.exiting.has(line);
    const library = this.model.calls.get(node)?.library ?? '';
    const tagged = library === '_#_' ? argument(node, 1) : undefined;
    return tagged ? this.exits(unquoted(tagged), line) : EXITS.has(library) || factsOf(library).jumps === true;
  }
}
