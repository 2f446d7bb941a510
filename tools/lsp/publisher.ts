/** Decides when to check, and sends the diagnostics of every story that has an open document. */
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import * as lsp from 'vscode-languageserver/node.js';
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { checkAlone, checkWhole, isLong, isReworded } from '../editor/checker.ts';
import { type Problem, problemIn } from '../editor/problems.ts';
import type { Script } from '../editor/script.ts';
import type { Story } from '../editor/story.ts';
import { SourceText } from '../editor/text.ts';
import { CONFIG_NAME } from '../project/config.ts';
import { append } from '../shared/lists.ts';
import { type Client, manualUrl, rangeOf } from './client.ts';
import type { Workspace } from './workspace.ts';

/** How long a writer has to pause before a long story is checked whole, in milliseconds. */
const PAUSE = 400;
const FADED = new Set(['unused-variable', 'unreachable-code']);

type Checked = readonly [Script, readonly Problem[]];

export class Publisher {
  /** What the last whole check found, by path. */
  private checked = new Map<string, Checked>();
  /** What the client now shows, by path. */
  private readonly shown = new Map<string, { uri: string; key: string; problems?: Checked }>();
  private readonly edited = new Set<string>();
  /** The documents whose present version has had no diagnostics yet. */
  private readonly unanswered = new Set<string>();
  private needsWholeCheck = false;
  /** Counts changes, so that a check can tell that it is out of date. */
  private changes = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: lsp.Connection,
    private readonly workspace: Workspace,
    private readonly client: Client,
  ) {}

  /** To be called after any change. It takes the path of a document that was edited or opened. */
  schedule(edited?: string): void {
    if (edited) for (const paths of [this.edited, this.unanswered]) paths.add(edited);
    else this.needsWholeCheck = true;
    this.changes++;
    this.later(0, () => this.checkEdited());
  }

  /** The problems of the present version of a script. */
  problemsOf(story: Story, script: Script): readonly Problem[] {
    const last = this.shown.get(script.path)?.problems;
    return last?.[0] === script ? last[1] : checkAlone(story, script, last);
  }

  diagnosticOf(text: SourceText, problem: Problem): lsp.Diagnostic {
    const { code, message, severity, link } = problem;
    const { tagSupport, codeDescriptionSupport } = this.client.can.publishDiagnostics ?? {};
    return {
      range: rangeOf(text, problem),
      severity: severity === 'error' ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
      source: 'anselme',
      code,
      message,
      ...(codeDescriptionSupport && { codeDescription: { href: manualUrl(link) } }),
      ...(tagSupport && FADED.has(code) && { tags: [lsp.DiagnosticTag.Unnecessary] }),
    };
  }

  private later(delay: number, work: () => Promise<void> | void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      try {
        await work();
      } catch (error) {
        this.connection.console.error(`The check failed: ${(error as Error).stack}`);
      }
    }, delay);
  }

  private checkEdited(): void {
    if (this.workspace.refresh()) this.needsWholeCheck = true;
    let delay = 0;
    for (const path of this.edited) {
      const { project, script } = this.workspace.find(path) ?? {};
      const story = script && project!.storyOf(script);
      const last = this.checked.get(path);
      if (story && last && isLong(story)) {
        const problems = this.problemsOf(story, script);
        this.publish(script, problems);
        delay = PAUSE;
        if (isReworded(last[0], script) && problems.length === last[1].length) continue;
      }
      this.needsWholeCheck = true;
    }
    this.edited.clear();
    if (this.needsWholeCheck) this.later(delay, () => this.checkAll());
  }

  private async checkAll(): Promise<void> {
    const { changes, workspace } = this;
    const open = workspace.documents.paths.flatMap((path) => workspace.find(path) ?? []);
    const checked = new Map<string, Checked>();
    for (const story of new Set(open.map(({ project, script }) => project.storyOf(script)))) {
      const steps = checkWhole(story);
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        if (isLong(story)) await turn();
        if (this.changes !== changes) return;
      }
      for (const [script, problems] of step.value) {
        // A file that two stories hold shows the problems that it has in its own.
        const isOwn = story.project.storyOf(script) === story;
        if (isOwn || !checked.has(script.path)) checked.set(script.path, [script, problems]);
      }
    }
    this.checked = checked;
    this.needsWholeCheck = false;

    const faults = new Map<string, Diagnostic[]>();
    for (const root of open) {
      const { folder, script } = root;
      // The mistake of a compile-time definition is found in a script, and is the config's.
      const ofDefinitions = script.errors.filter(({ file }) => file !== script.path);
      const all = [
        ...workspace.faultsOf(root),
        ...ofDefinitions.map((each) => ({ ...each, line: 1, column: 1, sourceLine: '{' })),
      ];
      const path = join(folder, CONFIG_NAME);
      if (!faults.has(path)) for (const each of all) append(faults, path, each);
    }
    for (const [script, problems] of checked.values()) this.publish(script, problems);
    for (const [path, each] of faults)
      this.send(
        path,
        each.map((fault) => this.ofConfig(fault)),
      );
    for (const path of this.shown.keys()) if (!checked.has(path) && !faults.has(path)) this.send(path, []);
  }

  private ofConfig(fault: Diagnostic): lsp.Diagnostic {
    const text = new SourceText('\n'.repeat(fault.line - 1) + (fault.sourceLine ?? ''));
    return this.diagnosticOf(text, problemIn(text, fault));
  }

  private publish(script: Script, problems: readonly Problem[]): void {
    const diagnostics = problems.map((problem) => this.diagnosticOf(script.text, problem));
    this.send(script.path, diagnostics, [script, problems]);
  }

  /** Each version of an open document gets its diagnostics, and any other file only those that are news. */
  private send(path: string, diagnostics: lsp.Diagnostic[], problems?: Checked): void {
    const document = this.workspace.documents.get(path);
    const shown = this.shown.get(path);
    const uri = document?.uri ?? shown?.uri ?? this.workspace.documents.uriOf(path);
    const key = JSON.stringify(diagnostics);
    const isNews = this.unanswered.delete(path) || key !== (shown?.key ?? '[]');
    this.shown.set(path, { uri, key, problems });
    if (isNews) void this.connection.sendDiagnostics({ uri, version: document?.version, diagnostics });
  }
}
