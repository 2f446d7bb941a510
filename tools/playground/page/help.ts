/** Completion and hover in the editor. The worker finds the answers, and every word of them is shown as text. */
import {
  acceptCompletion,
  autocompletion,
  completionKeymap,
  type Completion,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { type Extension, Prec } from '@codemirror/state';
import { hoverTooltip, keymap } from '@codemirror/view';
import type { Description } from '../../editor/descriptions.ts';
import type { Help, Question } from '../protocol.ts';
import { html } from './dom.ts';

export type Ask = (topic: Question['topic'], offset: number) => Promise<Help>;

/** Completion opens by itself only after one of these, or in a word. */
const INVITING = /[\p{L}.#"/{]$/u;

export function help(ask: Ask): Extension {
  const complete: CompletionSource = async ({ pos, explicit, state }) => {
    if (!explicit && !INVITING.test(state.sliceDoc(Math.max(0, pos - 2), pos))) return null;
    const { completions } = await ask('completion', pos);
    if (!completions) return null;
    const options = completions.items.map(({ label, kind, insert, description }): Completion => ({
      label,
      apply: insert,
      detail: kind,
      info: description && (() => panelOf([description])),
      boost: description?.manual.length ? -1 : 0,
    }));
    return { from: completions.start, options };
  };
  const hover = hoverTooltip(async (_, offset) => {
    const { hover } = await ask('hover', offset);
    return hover ? { pos: hover.start, end: hover.end, create: () => ({ dom: panelOf(hover.descriptions) }) } : null;
  });
  // Enter stays a line break, or a writer who ends a line with a whole name might get a longer one.
  const keys = [{ key: 'Tab', run: acceptCompletion }, ...completionKeymap.filter(({ key }) => key !== 'Enter')];
  return [
    autocompletion({ override: [complete], icons: false, defaultKeymap: false }),
    hover,
    Prec.high(keymap.of(keys)),
  ];
}

function panelOf(descriptions: readonly Description[]): HTMLElement {
  const parts = descriptions.flatMap(({ code, comments, manual, origin }) => [
    html('pre', {}, code.join('\n')),
    ...comments.map((comment) => html('p', {}, comment)),
    ...manual.map((text) =>
      html('p', {}, ...text.split('`').map((part, i) => (i % 2 ? html('code', {}, part) : part))),
    ),
    html('small', {}, `From ${origin}`),
  ]);
  return html('div', { class: 'help' }, ...parts);
}
