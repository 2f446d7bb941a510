/** What a rule is, and the wording that rules share. */
import type { Fix } from '../../../compiler/diagnostics.ts';
import { printNode } from '../../../compiler/print.ts';
import type { Node, Position } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { CheckCode } from '../../shared/check-codes.ts';
import type { Line, Occurrence, Site, Variable } from '../../analysis/model.ts';
import { excerpt } from '../../shared/wording.ts';

export interface Finding {
  readonly code: CheckCode;
  readonly at: Pick<Occurrence<Position>, 'node' | 'site'>;
  readonly message: string;
  readonly fixes?: readonly Fix[];
  /** Keeps its severity even in code that may never run. */
  readonly isCertain?: boolean;
  /** Makes it a warning, because it may be no mistake even if the code runs. */
  readonly isDoubtful?: boolean;
  /** A name that is undefined or unused elsewhere only because of this mistake. */
  readonly accountsFor?: string;
  /** The line that brings this about. If that line fails, this is no mistake of its own. */
  readonly cause?: Line;
}

/** What a finding tells the writer. */
export type Explanation = Pick<Finding, 'message' | 'fixes'>;

export const FLUSH_ABOVE: readonly Fix[] = [{ place: 'above', code: '---' }];

export function changing(old: string, ...codes: string[]): Fix[] {
  return codes.map((code) => ({ old, code }));
}

export type Rule = (analysis: Analysis) => Iterable<Finding>;

/** Words where a variable is defined, with its file if that is not the one of `from`. */
export function placeOf({ definitions: [{ node, site }] }: Variable, from: Site): string {
  return site.file === from.file ? `on line ${node.line}` : `on line ${node.line} of ${site.file.name}`;
}

/** For a name that means the library's variable, and not the story's own. */
export function definedTooLate(own: Variable, from: Site): string {
  return `"${own.name}" is the library's here, since yours is defined later, ${placeOf(own, from)}. Move that definition above this code, or rename it.`;
}

/** A finding needs a site to tell its file, and any site of that file serves. */
export function oneSitePerFile({ model }: Analysis): Iterable<Site> {
  return new Map(model.lines.map(({ site }) => [site.file, site])).values();
}

/** An expression as a message quotes it. */
export function codeOf(node: Node): string {
  return excerpt(printNode(node).replace(/ \. "([^"]*)"/g, '.$1'));
}

export function withArticle(type: string): string {
  return type === 'nil' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}
