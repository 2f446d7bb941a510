/** Starts the wrapped rows of a long line under its first, since indentation is what gives a script its shape. */
import { countColumn, RangeSetBuilder } from '@codemirror/state';
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';

/** Deeper lines would have no room left on a narrow screen. */
const DEEPEST_COLUMN = 18;

function indents({ state, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to;) {
    const { from, to, text } = state.doc.lineAt(at);
    const columns = Math.min(countColumn(/^[ \t]*/.exec(text)![0], state.tabSize), DEEPEST_COLUMN);
    builder.add(from, from, Decoration.line({ attributes: { style: `--hang: ${columns + state.tabSize}ch` } }));
    at = to + 1;
  }
  return builder.finish();
}

export const hangingIndent = ViewPlugin.define(
  (view) => ({
    decorations: indents(view),
    update({ docChanged, viewportChanged }: ViewUpdate): void {
      if (docChanged || viewportChanged) this.decorations = indents(view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
