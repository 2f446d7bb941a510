/** The pane of variables. It marks those that have just changed. */
import type { VariableGroup } from '../protocol.ts';
import { byId, html } from './dom.ts';

export class VariablesView {
  private shown: readonly VariableGroup[] = [];

  show(groups: readonly VariableGroup[]): void {
    if (groups.length > 0 && JSON.stringify(groups) === JSON.stringify(this.shown)) return;
    const tables = groups.map((group) => this.table(group));
    if (tables.length === 0) tables.push(html('p', { class: 'empty' }, 'No variables yet. Make one with :coins = 3.'));
    byId('variables').replaceChildren(...tables);
    this.shown = groups;
  }

  private table({ title, variables }: VariableGroup): HTMLElement {
    const before = this.shown.find((group) => group.title === title)?.variables;
    const rows = variables.map(({ name, value }) => {
      const old = before?.find((variable) => variable.name === name)?.value ?? value;
      const marks = old === value ? {} : { class: 'changed', title: `Was ${old}` };
      return html('tr', marks, html('th', { scope: 'row' }, name), html('td', {}, value));
    });
    return html('table', {}, html('caption', {}, title), html('tbody', {}, ...rows));
  }
}
