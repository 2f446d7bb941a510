/** The left of the page: which story and script are open, their editor, and saving. */
import type { Diagnostic } from '../../../compiler/diagnostics.ts';
import type { Help, Opening, Place, Question, Story } from '../protocol.ts';
import { Disk } from './disk.ts';
import { byId, html, showText } from './dom.ts';
import { Drafts } from './drafts.ts';
import { Editor } from './editor.ts';
import { showProblems } from './problems.ts';

export interface WorkbenchListener {
  onOpen(story: Story): void;
  onChange(): void;
  goTo(place: Place): void;
  ask(question: Question): Promise<Help>;
}

const CHANGED_ON_DISK = 'This file has changed since you began editing it here. Revert takes the new version.';
const UNFETCHED = ' The playground gets only the .ans files that the saved scripts load.';

export class Workbench {
  readonly editor: Editor = new Editor(
    byId('editor'),
    (text) => this.edit(text),
    (topic, offset) => this.listener.ask({ topic, offset, story: this.story, file: this.file }),
  );
  private readonly stories: Drafts[];
  private readonly project: Drafts | undefined;
  private readonly disk: Disk | undefined;
  private drafts: Drafts;
  private file = '';
  private diagnostics: readonly Diagnostic[] = [];
  private present: readonly Place[] = [];
  private diskTrouble: string | undefined;
  private saveTrouble: string | undefined;

  constructor(
    { project, isServed }: Opening,
    examples: readonly Story[],
    private readonly listener: WorkbenchListener,
  ) {
    this.project = project && new Drafts(project);
    this.stories = [...(this.project ? [this.project] : []), ...examples.map((story) => new Drafts(story))];
    this.drafts = this.stories[0];
    const onTrouble = (reason: string | undefined): void => {
      this.diskTrouble = reason && `The files cannot be read: ${reason}.`;
      this.showStatus();
    };
    this.disk = project && isServed ? new Disk(project.id, (story) => this.refresh(story), onTrouble) : undefined;

    const group = (label: string, stories: readonly Story[]): HTMLElement =>
      html('optgroup', { label }, ...stories.map(({ id, title }) => html('option', { value: id }, title)));
    const stories = byId<HTMLSelectElement>('stories');
    stories.append(...(project ? [group('Your story', [project])] : []), group('Examples', examples));
    stories.addEventListener('change', () => (location.hash = stories.value));
    addEventListener('hashchange', () => this.open());
    const scripts = byId<HTMLSelectElement>('scripts');
    scripts.addEventListener('change', () => this.showFile(scripts.value));
    byId('save').addEventListener('click', () => void this.save());
    byId('revert').addEventListener('click', () => this.revert());
    addEventListener('beforeunload', (event) => {
      if (this.stories.some((drafts) => !drafts.areKept && drafts.hasChanges)) event.preventDefault();
    });
  }

  get story(): Story {
    return this.drafts.story;
  }

  private get isOnDisk(): boolean {
    return this.disk !== undefined && this.drafts === this.project;
  }

  /** Opens the story that the address names, so that a reload or a link leads back to it. */
  open(): void {
    this.drafts = this.stories.find(({ saved }) => `#${saved.id}` === location.hash) ?? this.stories[0];
    const { id, title, scripts } = this.drafts.saved;
    byId<HTMLSelectElement>('stories').value = id;
    document.title = `${title} · Anselme playground`;
    this.diagnostics = this.present = [];
    this.showFile(scripts[0].name);
    this.listener.onOpen(this.story);
  }

  goTo({ file, line, column }: Place): void {
    if (!this.has(file)) return;
    if (file !== this.file) this.showFile(file);
    this.editor.goTo(line, column);
  }

  showDiagnostics(diagnostics: readonly Diagnostic[]): void {
    this.diagnostics = diagnostics;
    const explained = diagnostics.map((each) =>
      each.code === 'missing-file' && this.isOnDisk ? { ...each, message: each.message + UNFETCHED } : each,
    );
    this.editor.showDiagnostics(explained.filter(({ file }) => file === this.file));
    showProblems(explained, this.file, this.listener.goTo);
  }

  showPresent(places: readonly Place[]): void {
    this.present = places;
    this.editor.showPresent(places.flatMap(({ file, line }) => (file === this.file ? line : [])));
  }

  /** Follows the story through the open script, unless the writer is at work in it. */
  revealPresent(): void {
    const place = this.present.find(({ file }) => file === this.file);
    if (place && !this.editor.hasFocus) this.editor.reveal(place.line);
  }

  /** Writes the open script to its file, or where there is none has the browser download it. */
  async save(): Promise<void> {
    const { drafts, file } = this;
    const text = drafts.textOf(file);
    if (!this.isOnDisk) return download(file, text);
    if (!drafts.revisionOf(file)) return;
    if (drafts.hasChangedOnDisk(file) && !confirm(`${file} has changed on disk. Replace it with your version?`)) return;
    const trouble = await this.disk!.save({ name: file, text, replaces: drafts.savedText(file) });
    if (!trouble) drafts.rebase(file, text);
    this.saveTrouble = trouble && `Not saved: ${trouble}.`;
    this.showStatus();
  }

  private has(file: string): boolean {
    return this.drafts.saved.scripts.some(({ name }) => name === file);
  }

  private edit(text: string): void {
    this.drafts.edit(this.file, text);
    this.showStatus();
    this.listener.onChange();
  }

  private revert(): void {
    this.saveTrouble = undefined;
    this.drafts.edit(this.file, this.drafts.savedText(this.file));
    this.showFile(this.file);
    this.editor.focus();
  }

  private refresh(project: Story): void {
    const before = JSON.stringify(this.story);
    this.project!.saved = project;
    if (JSON.stringify(this.story) === before) return this.showStatus();
    this.showFile(this.has(this.file) ? this.file : project.scripts[0].name);
    this.listener.onChange();
  }

  private showFile(file: string): void {
    if (file !== this.file) this.saveTrouble = undefined;
    this.file = file;
    this.editor.show(`${this.drafts.saved.id}/${file}`, this.drafts.textOf(file));
    this.showDiagnostics(this.diagnostics);
    this.showPresent(this.present);
    this.showStatus();
  }

  private showStatus(): void {
    const { drafts, file, isOnDisk } = this;
    const picker = byId<HTMLSelectElement>('scripts');
    const names = drafts.saved.scripts.map(({ name }) => name);
    const labels = names.map((name) => (drafts.revisionOf(name) && names.length > 1 ? `${name} •` : name));
    // Replacing the options would close the list while it is open.
    if (picker.textContent !== labels.join('')) {
      picker.replaceChildren(...names.map((value, i) => html('option', { value }, labels[i])));
    }
    picker.value = file;
    picker.disabled = names.length === 1;

    const isEdited = drafts.revisionOf(file) !== undefined;
    const [pristine, edited] = isOnDisk
      ? ['Saved', 'Not saved']
      : ['', drafts.areKept ? 'Kept in this browser' : 'Edited'];
    showText(byId('saved'), isEdited ? edited : pristine);
    byId('revert').hidden = !isEdited;
    showText(byId('save'), isOnDisk ? 'Save' : 'Download');
    byId('save').ariaDisabled = String(isOnDisk && !isEdited);
    const trouble = isOnDisk ? (this.saveTrouble ?? this.diskTrouble) : undefined;
    showText(byId('file-notice'), trouble ?? (drafts.hasChangedOnDisk(file) ? CHANGED_ON_DISK : undefined));
  }
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  html('a', { href, download: name.replace(/.*\//, '') }).click();
  URL.revokeObjectURL(href);
}
