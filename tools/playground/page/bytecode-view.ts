/** What `anselme disassemble` prints. An editor shows it, since that draws only the rows in sight. */
import { standardKeymap } from '@codemirror/commands';
import { StreamLanguage } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap } from '@codemirror/view';
import type { Place } from '../protocol.ts';
import { byId } from './dom.ts';
import { COLOURS, markLines, presentLines } from './editor.ts';
import { STYLES } from './highlight.ts';

const listingLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^;.*/) || (stream.sol() && stream.match(/^ *\d+ +[\d|]+/))) return 'comment';
    if (stream.match(/^"(\\.|[^"])*"/)) return 'string';
    if (stream.match(/^[A-Z]\w+/)) return 'keyword';
    if (stream.match(/^@?-?[\d.]+/)) return 'number';
    stream.next();
    return null;
  },
  tokenTable: STYLES,
});

/** The place in the scripts that each row of a listing comes from. */
function placesOf(listing: string): Place[] {
  let place = { file: '', line: 0 };
  return listing.split('\n').map((row) => {
    const file = /^; file (".*"),/.exec(row)?.[1];
    const line = /^ *\d+ +(\d+)/.exec(row)?.[1];
    if (file) place = { file: JSON.parse(file) as string, line: 0 };
    if (line) place = { ...place, line: Number(line) };
    return place;
  });
}

export class BytecodeView {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private listing = '';
  private places: Place[] = [];
  private marked = '';

  constructor(goTo: (place: Place) => void) {
    const goToSource = ({ state }: EditorView): boolean => {
      const place = this.places.at(state.doc.lineAt(state.selection.main.head).number - 1);
      if (place) goTo(place);
      return true;
    };
    this.extensions = [
      listingLanguage,
      COLOURS,
      presentLines,
      highlightActiveLine(),
      keymap.of([{ key: 'Enter', run: goToSource }, ...standardKeymap]),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': 'Bytecode', inputmode: 'none' }),
      EditorView.domEventHandlers({ dblclick: (_, view) => goToSource(view) }),
    ];
    this.view = new EditorView({ parent: byId('bytecode'), extensions: this.extensions });
  }

  show(listing: string, present: readonly Place[]): void {
    const { view } = this;
    const isNew = listing !== this.listing;
    if (isNew) {
      this.listing = listing;
      this.places = placesOf(listing);
      view.setState(EditorState.create({ doc: listing, extensions: this.extensions }));
    }
    const rows = this.places.flatMap((at, i) =>
      present.some(({ file, line }) => file === at.file && line === at.line) ? i + 1 : [],
    );
    if (!isNew && rows.join() === this.marked) return;
    this.marked = rows.join();
    const scroll = rows
      .slice(0, 1)
      .map((row) => EditorView.scrollIntoView(view.state.doc.line(row).from, { y: 'center' }));
    view.dispatch({ effects: [markLines.of(rows), ...scroll] });
  }
}
