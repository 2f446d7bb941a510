/** The script editor. Each script keeps its own cursor and undo history while another is shown. */
import { defaultKeymap, history, historyKeymap, indentLess, indentMore, isolateHistory } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, nextDiagnostic, setDiagnostics } from '@codemirror/lint';
import { type ChangeSpec, EditorState, type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Diagnostic } from '../../../compiler/diagnostics.ts';
import { hangingIndent } from './hanging-indent.ts';
import { type Ask, help } from './help.ts';
import { anselmeLanguage, STYLES } from './highlight.ts';

export const markLines = StateEffect.define<readonly number[]>();
const PRESENT = Decoration.line({ class: 'present' });

/** The lines where the story stands. */
export const presentLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const lines = effects.findLast((effect) => effect.is(markLines))?.value as number[] | undefined;
    if (!lines) return marks.map(changes);
    return Decoration.set(
      lines.map((line) => PRESENT.range(offsetOf(newDoc, line))),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Classes that styles/editor.css gives a colour. */
export const COLOURS = syntaxHighlighting(
  HighlightStyle.define(Object.entries(STYLES).map(([name, tag]) => ({ tag, class: `ans-${name}` }))),
);

const EXTENSIONS: Extension = [
  anselmeLanguage,
  COLOURS,
  bracketMatching(),
  hangingIndent,
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars({ addSpecialChars: /\u00a0(?<=^\s+)/ }),
  history(),
  lintGutter(),
  lineNumbers(),
  presentLines,
  EditorState.tabSize.of(3),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Script', 'aria-describedby': 'editor-keys' }),
  keymap.of([
    { key: 'Tab', run: indentMore, shift: indentLess },
    { key: 'F8', run: nextDiagnostic },
    // The page uses it to go to the story.
    ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
    ...historyKeymap,
  ]),
];

/** The compiler's columns count code points, and the editor's offsets UTF-16 units. */
function offsetOf(doc: Text, line: number, column = 1): number {
  const { from, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return from + [...text].slice(0, column - 1).join('').length;
}

/** One change that leaves alone what two texts start and end with, so that the cursor stays where it is. */
function difference(old: string, text: string): ChangeSpec {
  const shortest = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === text[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}

export class Editor {
  private readonly view: EditorView;
  private readonly hidden = new Map<string, EditorState>();
  private shown = '';

  constructor(
    parent: HTMLElement,
    private readonly onEdit: (text: string) => void,
    private readonly ask: Ask,
  ) {
    this.view = new EditorView({ parent });
  }

  /** Shows the script with that key. A text other than the one it had comes in as an edit, which can be undone. */
  show(key: string, text: string): void {
    const { view } = this;
    if (key !== this.shown) {
      this.hidden.set(this.shown, view.state);
      view.setState(this.hidden.get(key) ?? this.createState(text));
      view.dispatch({ scrollIntoView: true });
      this.shown = key;
    }
    const old = view.state.doc.toString();
    if (old !== text) view.dispatch({ changes: difference(old, text), annotations: isolateHistory.of('full') });
  }

  showDiagnostics(diagnostics: readonly Diagnostic[]): void {
    const { state } = this.view;
    const marks = diagnostics.map(({ line, column, severity, message, code }) => {
      const from = offsetOf(state.doc, line, column);
      // The word may follow a sign, as in `:name` or `#name`.
      const to = (state.wordAt(from) ?? state.wordAt(Math.min(from + 1, state.doc.length)))?.to ?? from;
      return { from, to: Math.min(Math.max(to, from + 1), state.doc.lineAt(from).to), severity, message, source: code };
    });
    this.view.dispatch(setDiagnostics(state, marks));
  }

  showPresent(lines: readonly number[]): void {
    this.view.dispatch({ effects: markLines.of(lines) });
  }

  /** Scrolls no further than it takes to show a line, and leaves the cursor where it is. */
  reveal(line: number): void {
    this.view.dispatch({ effects: EditorView.scrollIntoView(offsetOf(this.view.state.doc, line), { yMargin: 120 }) });
  }

  goTo(line: number, column?: number): void {
    const anchor = offsetOf(this.view.state.doc, line, column);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    this.focus();
  }

  get hasFocus(): boolean {
    return this.view.dom.contains(document.activeElement);
  }

  focus(): void {
    this.view.focus();
  }

  private createState(text: string): EditorState {
    // A tab and a space each count as one step, so Tab has to indent as the script already does.
    const unit = /^(\t| +)(?=\S)/m.exec(text)?.[1] ?? '\t';
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) this.onEdit(state.doc.toString());
    });
    return EditorState.create({ doc: text, extensions: [EXTENSIONS, help(this.ask), indentUnit.of(unit), listener] });
  }
}
