/** The events that a game gets, made from what the machine stopped with. */
import { onValue } from '../../vm/base/errors.ts';
import { groupByTag } from '../../vm/exec/events.ts';
import type { Stop } from '../../vm/exec/machine.ts';
import { asShown } from '../../vm/exec/switching.ts';
import { GluedLine, type Text } from '../../vm/values/text.ts';
import type { Event, Line, Part } from './api.ts';
import { Exporter } from './convert.ts';
import type { LiveState } from './state.ts';

class ShownLine implements Line {
  readonly text: string;
  readonly parts: Part[];
  declare readonly glue?: string;

  constructor(
    readonly value: Text,
    exporter: Exporter,
    written: Text,
  ) {
    if (written instanceof GluedLine) this.glue = written.glue;
    this.parts = exporter.partsOf(value);
    this.text = '';
    for (const part of this.parts) this.text += part.text;
  }

  /** Worked out on demand, since it has to unpack the program's debug information. */
  get id(): string | undefined {
    const { origin } = this.value;
    return origin?.program.debugInfo.texts().get(origin.pc)?.id;
  }

  toJSON(): object {
    return { id: this.id, text: this.text, parts: this.parts, glue: this.glue };
  }
}

/** The state that a choice event passes its answer to. */
type Chooser = Pick<LiveState, 'world' | 'store' | 'answer'>;

export function eventOf(stop: Stop, state: Chooser): Event {
  if (stop.type === 'text') {
    const lines = show(stop.lines, state, false);
    return { type: 'text', lines, groupBy: (tag) => onValue(() => groupLines(lines, tag)) };
  }
  if (stop.type !== 'choice') return stop as Event;
  const texts = stop.choices.map(([text]) => text);
  return { type: 'choice', choices: show(texts, state, true), choose: (index) => state.answer(stop, index) };
}

/** A separate function, because the closures in `eventOf` would keep the exporter alive as long as the event. */
function show(texts: readonly Text[], host: Chooser, isMenu: boolean): ShownLine[] {
  const { world, store: branch } = host;
  const exporter = new Exporter(branch);
  const shown = world.dialect?.show(texts, isMenu) ?? asShown({ world, branch, host }, texts);
  return shown.map((text, i) => new ShownLine(text, exporter, texts[i]));
}

function groupLines(lines: readonly ShownLine[], tag: string): Line[][] {
  let next = 0;
  const texts = lines.map((line) => line.value);
  return groupByTag(texts, tag).map((group) => lines.slice(next, (next += group.length)));
}
