import type { Position } from '../../../compiler/tree.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import type { CheckCode } from '../../shared/check-codes.ts';
import type { Occurrence, Site, Variable } from '../../analysis/model.ts';

export interface Finding {
  readonly code: CheckCode;
  readonly at: Pick<Occurrence<Position>, 'node' | 'site'>;
  readonly message: string;
  /** It is a mistake whether or not the code runs. */
  readonly isCertain?: boolean;
  /** It may be no mistake even if the code runs. */
  readonly isDoubtful?: boolean;
}

export type Rule = (analysis: Analysis) => Iterable<Finding>;

/** Where a variable is defined, as seen from another place. */
export function placeOf({ definitions: [{ node, site }] }: Variable, from: Site): string {
  return site.file === from.file ? `on line ${node.line}` : `on line ${node.line} of ${site.file.name}`;
}

export function withArticle(type: string): string {
  return type === 'nil' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}
