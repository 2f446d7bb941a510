/**
 * Makes one message of one mistake. A line of prose or of another language breaks several rules at once, and leaves
 * names undefined or unused further on. Its findings give way to advice on what the writer meant.
 */
import { type Advice, adviseOnCode, adviseOnLine } from '../../compiler/syntax/advice/index.ts';
import { asCode } from '../../compiler/syntax/advice/spellings.ts';
import { indentationAt } from '../../compiler/syntax/spacing.ts';
import { cached } from '../../vm/base/cached.ts';
import { distance } from '../../vm/base/suggest.ts';
import type { Analysis } from '../analysis/analysis.ts';
import type { Line, Site, StoryFile } from '../analysis/model.ts';
import type { CheckCode } from '../shared/check-codes.ts';
import { append } from '../shared/lists.ts';
import { idleLines } from './idle-lines.ts';
import type { Finding } from './rules/rule.ts';
import { firstLineOf, sourceLine } from './source-lines.ts';

/** The findings that say that a line makes no sense as code, without saying what it is instead. */
// prettier-ignore
const SYMPTOMS = new Set<CheckCode>([
  'undefined-name', 'no-matching-variant', 'missing-block', 'ignored-block', 'unwritten-text', 'missing-call',
]);
const FAILURES = new Set<CheckCode>(['undefined-name', 'no-matching-variant', 'missing-block']);

/** A finding with the first code is left out of a line that has one with any of the others. */
const OUTRANKED: Partial<Record<CheckCode, readonly CheckCode[]>> = {
  'undefined-name': ['unknown-place'],
  'defined-too-late': ['unknown-place'],
  'runs-before-choice': [...FAILURES, 'unindented-reply'],
  'read-before-choice': ['unindented-reply'],
  'unused-variable': ['hidden-variable', 'body-in-name', 'invisible-character'],
  'printed-value': [...FAILURES, 'missing-sign', 'defined-too-late'],
  'always-true': [...FAILURES, 'mixed-operators', 'defined-too-late'],
  'mixed-operators': ['printed-value'],
  'ignored-block': [...FAILURES],
  'text-with-block': ['code-in-text'],
  'missing-block': ['stray-else'],
};

/** The findings on whose line the writer may have meant a variable, without the code using it. */
// prettier-ignore
const HIDE_USES = new Set<CheckCode>([
  'code-in-text', 'no-matching-variant', 'undefined-name', 'unknown-place', 'foreign-syntax', 'printed-value',
]);
/** The start of a line that defines or assigns a name, which is no use of it. */
const TARGET = /^\s*(?::[^=(]*|[^=(|]*=(?!=))/;

/** How many faulty lines get advice, so that a huge file of prose is still checked quickly. */
const MOST_ADVISED = 2000;
const LONGEST_LINE = 500;

interface Suspect {
  readonly site: Site;
  readonly symptoms: Finding[];
  fails: boolean;
}

export function rootCauses(analysis: Analysis, findings: readonly Finding[]): Finding[] {
  const causes: Finding[] = [];
  /** The code of each line that got advice. */
  const advised = new Map<Line, string>();
  const foreignFiles = new Set<StoryFile>();
  for (const suspect of suspectsOf(analysis, findings).slice(0, MOST_ADVISED)) {
    const { file, line } = suspect.site;
    const found = adviceFor(analysis, suspect);
    if (!found) continue;
    const { advice, finding } = found;
    advised.set(line, asCode(sourceLine(file, finding.at.node.line).slice(0, LONGEST_LINE)));
    if (!advice.closes || !foreignFiles.has(file)) causes.push(finding);
    if (advice.code === 'foreign-syntax') foreignFiles.add(file);
  }
  const all = [...causes, ...findings.filter(({ at }) => !advised.has(at.site.line))];
  return withoutOutranked(withoutConsequences(all, advised));
}

/** In the order of the story's lines. */
function suspectsOf(analysis: Analysis, findings: readonly Finding[]): Suspect[] {
  const suspects = new Map<Line, Suspect>();
  for (const { site, fails } of idleLines(analysis)) suspects.set(site.line, { site, symptoms: [], fails });
  for (const finding of findings.filter(({ code }) => SYMPTOMS.has(code))) {
    const { site } = finding.at;
    const suspect = cached(suspects, site.line, () => ({ site, symptoms: [], fails: false }));
    suspect.symptoms.push(finding);
    suspect.fails ||= FAILURES.has(finding.code);
  }
  return analysis.model.lines.flatMap(({ site }) => suspects.get(site.line) ?? []);
}

function adviceFor(
  { facts, predefined, speakers }: Analysis,
  { site, symptoms, fails }: Suspect,
): { advice: Advice; finding: Finding } | undefined {
  const isDefined = (name: string): boolean => facts.declared.has(name) || predefined.has(name);
  const line = firstLineOf(site.line);
  const source = sourceLine(site.file, line);
  const symptom = symptoms.at(0);
  const onFirstLine = adviseOnLine(source, isDefined, speakers);
  const later = symptom && symptom.at.node.line > line ? sourceLine(site.file, symptom.at.node.line) : undefined;
  const advice = onFirstLine ?? (later === undefined ? undefined : adviseOnCode(later, isDefined));
  if (!advice || (advice.isLocal && !symptom)) return undefined;
  // `mood: "sad"` above a block lacks only its `#`, as the rule for ignored blocks says.
  if (symptom?.code === 'ignored-block' && /^\s*\p{Ll}+ *: *["\d]/u.test(source)) return undefined;
  // A misspelling of one of the story's names explains the line better than a guess does.
  const isGuess = advice.isLocal ? advice.code === 'foreign-syntax' : advice.code === 'missing-bar';
  if (isGuess && symptoms.length === 1 && isMisspelling(symptoms[0])) return undefined;

  const start = { node: { line, column: indentationAt(source, 0).length + 1 }, site };
  const at = advice.isLocal && symptom && (!onFirstLine || later === undefined) ? symptom.at : start;
  const { code, message, fixes, defines } = advice;
  return { advice, finding: { code, at, message, fixes, isDoubtful: !fails, accountsFor: defines } };
}

function isMisspelling({ at, isCertain, accountsFor = '' }: Finding): boolean {
  const name = nameAt(at) ?? '';
  return isCertain === true && distance(name, accountsFor) <= Math.max(1, name.length / 5);
}

function nameAt({ node }: Finding['at']): string | undefined {
  return 'name' in node ? String(node.name) : undefined;
}

/** Leaves out the names that are undefined or unused, and the lines that are unreachable, because of another mistake. */
function withoutConsequences(findings: readonly Finding[], advised: ReadonlyMap<Line, string>): Finding[] {
  const accounted = new Map<string | undefined, Finding>();
  for (const finding of findings) {
    if (finding.code !== 'undefined-name' || !accounted.has(finding.accountsFor))
      accounted.set(finding.accountsFor, finding);
  }
  const faultyLines = findings
    .filter(({ code }) => HIDE_USES.has(code))
    .slice(0, MOST_ADVISED)
    .map(({ at }) =>
      sourceLine(at.site.file, at.node.line).slice(0, LONGEST_LINE).replace(TARGET, '').replaceAll('_', ' '),
    );
  const faultyCode = [...advised.values(), ...faultyLines].join('\n');
  const failing = new Set(
    findings.filter(({ code }) => FAILURES.has(code) || code === 'unknown-place').map(({ at }) => at.site.line),
  );
  return findings.filter((finding) => {
    const { code, at, cause } = finding;
    if (cause && failing.has(cause)) return false;
    const name = nameAt(at);
    if (name === undefined) return true;
    if (code === 'unused-variable') return !accounted.has(name) && !mentions(faultyCode, name);
    // A label that was meant to be defined.
    if (code === 'unknown-place') return accounted.get(name)?.code !== 'foreign-syntax';
    if (code !== 'undefined-name' && code !== 'printed-value') return true;
    // Such as a parameter of a function whose head was not understood.
    for (let line = at.site.line.parent; line; line = line.parent) {
      if (mentions(advised.get(line) ?? '', name)) return false;
    }
    return (accounted.get(name) ?? finding) === finding;
  });
}

function mentions(code: string, name: string): boolean {
  for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + 1)) {
    if (!/[\p{L}\d]/u.test((code[at - 1] ?? '') + (code[at + name.length] ?? ''))) return true;
  }
  return false;
}

function withoutOutranked(findings: readonly Finding[]): Finding[] {
  const codes = new Map<Line, CheckCode[]>();
  for (const { code, at } of findings) append(codes, at.site.line, code);
  return findings.filter(({ code, at }) => !OUTRANKED[code]?.some((other) => codes.get(at.site.line)!.includes(other)));
}
