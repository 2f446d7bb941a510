/** The statements that a snapshot refers to, and where they are in the program that it is restored with. */
import { Role, type Statement } from '../../vm/code/debug-info.ts';
import type { Program } from '../../vm/code/program.ts';
import { Alignment, type Outcomes, type Stretch } from './alignment.ts';
import { namesakesIn, samplesOf, sortOf, UNIQUE_BODY, WRITING_SORTS } from './fingerprint.ts';

export abstract class SavedStatement {
  /** Where it is now, if that is sure. */
  abstract find(): Statement | undefined;

  /** Everywhere that it may be. */
  candidates(): Statement[] {
    const found = this.find();
    return found ? [found] : [];
  }

  /** Whether a statement around it may still be there, without that being sure. It is then not known to be gone. */
  isInDoubt(): boolean {
    return false;
  }
}

export class SavedFile extends SavedStatement {
  constructor(private readonly program: Program) {
    super();
  }

  find(): Statement {
    return this.program.debugInfo.root;
  }
}

/** A definition goes by its name and parameters. */
export class SavedDefinition extends SavedStatement {
  constructor(
    private readonly parent: SavedStatement,
    readonly name: string,
    private readonly shape: number,
    private readonly ordinal: number,
  ) {
    super();
  }

  find(): Statement | undefined {
    const block = this.parent.find();
    return block && namesakesIn(block, this.shape)[this.ordinal];
  }
}

/** The siblings around some saved statements. */
export class SavedBlock {
  private aligned: Alignment | undefined;

  constructor(
    readonly parent: SavedStatement,
    readonly stretch: Stretch,
  ) {}

  get alignment(): Alignment | undefined {
    const block = this.aligned ? undefined : this.parent.find();
    return (this.aligned ??= block && new Alignment(this.stretch, block));
  }
}

/** Any other statement goes by its content and its siblings. */
export class SavedSibling extends SavedStatement {
  private located: Outcomes | undefined;

  constructor(
    private readonly siblings: SavedBlock,
    /** Its index in the stretch. */
    private readonly at: number,
    private readonly samples: readonly unknown[],
  ) {
    super();
  }

  find(): Statement | undefined {
    const found = this.candidates();
    return found.length === 1 && !this.located!.mayBeGone ? found[0] : undefined;
  }

  override candidates(): Statement[] {
    const { alignment } = this.siblings;
    return alignment ? (this.located ??= this.locate(alignment)).indexes.map((i) => alignment.block.children[i]) : [];
  }

  override isInDoubt(): boolean {
    const { parent } = this.siblings;
    return !parent.find() && (parent.candidates().length > 0 || parent.isInDoubt());
  }

  /** Whether it was just a line or a choice. */
  isWrite(): boolean {
    return WRITING_SORTS.includes(this.siblings.stretch.fingerprints[this.at][0]);
  }

  /**
   * The block that holds it now, and the index there of the first statement that the script has yet to run, given that
   * it has run the earlier siblings, and maybe this one. More choices would only make a second menu after one that is pending.
   */
  successor(skipsChoices: boolean, hasRun = false): [block: Statement, index: number] | undefined {
    const { alignment } = this.siblings;
    if (!alignment) return undefined;
    const { block, recognised } = alignment;
    const at = this.at + Number(hasRun);
    const earlier = alignment.byOrder().slice(0, at);
    let next = Math.max(-1, ...earlier.flatMap(({ indexes }) => indexes)) + 1;
    if (next === 0 && at > 0) return undefined;
    const done = recognised.slice(0, at).flat();
    const isOver = ({ index, role, name }: Statement): boolean =>
      done.includes(index) || (skipsChoices && role === Role.Choice) || /^(else|sinon)( if| si)?$/.test(name);
    while (next < block.children.length && isOver(block.children[next])) next++;
    return [block, next];
  }

  private locate(alignment: Alignment): Outcomes {
    const { at, samples } = this;
    const { block, recognised, claimed } = alignment;
    const [sort, own, body, , unique] = this.siblings.stretch.fingerprints[at];
    if (recognised[at].length > 0) return { indexes: recognised[at], mayBeGone: false };

    const sharesLines = (now: Statement): boolean =>
      2 * samplesOf(now).filter((line) => samples.includes(line)).length >= samples.length;
    const heirs = (samples.length > 0 ? block.children : []).filter(
      (now) => !claimed.has(now.index) && sortOf(now) === sort && sharesLines(now),
    );
    if (heirs.length === 1 && unique & UNIQUE_BODY) return { indexes: [heirs[0].index], mayBeGone: false };

    const ordered = alignment.byOrder();
    const outcomes = ordered[at];
    if (outcomes.indexes.length === 1 && !outcomes.mayBeGone) return outcomes;
    const isTwin = (i: number): boolean => block.children[i]?.own === own && block.children[i].body === body;
    const isFree = (i: number): boolean => !claimed.has(i) && !ordered.some(({ indexes }) => indexes.includes(i));

    // One of several alike, such as `---`, belongs with the statement before it, even if a line has moved in between.
    if (recognised[at - 1]?.length === 1) {
      let i = recognised[at - 1][0] + 1;
      while (i < block.children.length && !claimed.has(i) && !isTwin(i)) i++;
      if (claimed.has(i) ? isTwin(++i) && isFree(i) : isTwin(i)) return { indexes: [i], mayBeGone: false };
    }
    if (outcomes.indexes.length > 0 || sort !== WRITING_SORTS[1]) return outcomes;

    // A choice that was rewritten whole looks like the new ones in its place, which a pending menu then offers.
    const isNew = (i: number): boolean => block.children[i]?.role === Role.Choice && isFree(i);
    const indexes: number[] = [];
    for (let i = ordered[at - 1]?.indexes[0] + 1; isNew(i); i++) indexes.push(i);
    if (indexes.length === 0) for (let i = ordered[at + 1]?.indexes[0] - 1; isNew(i); i--) indexes.unshift(i);
    return { indexes, mayBeGone: true };
  }
}
