/**
 * `anselme check`: finds a story's mistakes without running it. Each rule in rules/ is a function from the story's
 * `Analysis` to its findings. A new rule also needs a code in shared/check-codes.ts and an entry in docs/check.md.
 *
 * Invariants:
 * - An error means that the code fails if it runs. Where that is not certain, the finding is a warning or is left out.
 * - Rules only read the analysis, and do not depend on each other or on their order.
 * - One mistake gives one message. A rule reports all that it sees, and root-causes.ts leaves out what follows from
 *   another finding.
 * - Nothing in this folder uses Node, so the playground can check in a browser.
 */
import { type Diagnostic, withSourceLines } from '../../compiler/diagnostics.ts';
import { analyse, type Surroundings } from '../analysis/analysis.ts';
import type { StoryFile } from '../analysis/model.ts';
import { CHECK_CODES } from '../shared/check-codes.ts';
import { MaybeUnexecuted } from './maybe-unexecuted.ts';
import { rootCauses } from './root-causes.ts';
import { Silence, unknownCodes } from './silence.ts';
import { codeInTexts } from './rules/code-in-texts.ts';
import { constantConditions, mixedComparisons, ownVisits, strayElses } from './rules/conditions.ts';
import { falseFriends } from './rules/false-friends.ts';
import { jumpedDefinitions } from './rules/jumped-definitions.ts';
import { calledScenes, leavesOutsideScenes, repeatedLabels, unknownLabels, unknownScenes } from './rules/jumps.ts';
import { hiddenVariables } from './rules/hiding.ts';
import { mergedMenus, unindentedReplies } from './rules/menus.ts';
import { nearSpeakers, nearStrings } from './rules/near-strings.ts';
import { printedValues } from './rules/printed-values.ts';
import { unknownAnchors } from './rules/anchors.ts';
import { ignoredBlocks, missingBlocks } from './rules/blocks.ts';
import { missingCalls, unmatchedCalls } from './rules/calls.ts';
import { exitsInChoices, loopVariablesInChoices } from './rules/choices.ts';
import { decimalCommas } from './rules/decimal-commas.ts';
import { invisibleCharacters } from './rules/invisible.ts';
import { frenchNames, skippedDefinitions, undefinedNames } from './rules/names.ts';
import { mixedOperators } from './rules/operators.ts';
import { earlyLines } from './rules/pending.ts';
import { unusedResults } from './rules/results.ts';
import type { Finding, Rule } from './rules/rule.ts';
import { missingSigns } from './rules/signs.ts';
import { missingStart } from './rules/start.ts';
import { lostTags, unwrittenTexts } from './rules/texts.ts';
import { mixedIndentation, unknownEscapes } from './rules/typing.ts';
import { unreachableCode } from './rules/unreachable.ts';
import { assignments, redefinitions, repeatedVariants, unusedVariables } from './rules/variables.ts';

export type { StoryFile };

export interface CheckOptions extends Surroundings {
  /** Codes to leave out. */
  readonly silence?: readonly string[];
}

// prettier-ignore
const RULES: readonly Rule[] = [
  undefinedNames, frenchNames, skippedDefinitions, assignments, redefinitions, unusedVariables, unmatchedCalls,
  missingCalls, unknownAnchors, unreachableCode, ignoredBlocks, missingBlocks, unwrittenTexts, lostTags,
  loopVariablesInChoices, earlyLines, exitsInChoices, mixedOperators, missingSigns, unusedResults,
  mixedIndentation, unknownEscapes, decimalCommas, invisibleCharacters, constantConditions, strayElses, printedValues,
  codeInTexts, unindentedReplies, falseFriends, mergedMenus, hiddenVariables, nearStrings, nearSpeakers, unknownCodes,
  unknownLabels, unknownScenes, calledScenes, leavesOutsideScenes, repeatedLabels, jumpedDefinitions, missingStart,
  repeatedVariants, mixedComparisons, ownVisits,
];

/** Takes the main file first, and then those that it loads. Gives the diagnostics file by file, from the top. */
export function checkStory(files: readonly StoryFile[], options: CheckOptions = {}): Diagnostic[] {
  const steps = checkInSteps(files, options);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** The same, with a pause before each rule, in which an editor can answer the writer. */
export function* checkInSteps(files: readonly StoryFile[], options: CheckOptions): Generator<void, Diagnostic[]> {
  const analysis = analyse(files, options);
  const maybeUnexecuted = new MaybeUnexecuted(analysis);
  const silence = new Silence(options.silence);
  const isHeard = (finding: Finding): boolean => !silence.covers(finding);
  const findings: Finding[] = [];
  for (const rule of RULES) {
    yield;
    for (const finding of rule(analysis)) if (isHeard(finding)) findings.push(finding);
  }
  // By place and code, since a compile-time definition may repeat its argument.
  const found = new Map(files.map((file) => [file, new Map<string, Diagnostic>()]));
  for (const { code, at, message, fixes, isCertain, isDoubtful } of rootCauses(analysis, findings).filter(isHeard)) {
    const { line, column } = at.node;
    const { file } = at.site;
    const severity = isDoubtful || (!isCertain && maybeUnexecuted.mayNeverRun(at.site)) ? 'warning' : CHECK_CODES[code];
    found.get(file)!.set(`${line}:${column}:${code}`, {
      code,
      severity,
      message,
      file: file.name,
      line,
      column,
      ...(fixes && { fixes }),
    });
  }
  return [...found].flatMap(([{ text }, diagnostics]) =>
    withSourceLines([...diagnostics.values()], text).sort((a, b) => a.line - b.line || a.column - b.column),
  );
}
