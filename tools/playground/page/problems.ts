/** The list of errors and warnings under the editor. */
import type { Diagnostic } from '../../../compiler/diagnostics.ts';
import { counted } from '../../shared/wording.ts';
import type { Place } from '../protocol.ts';
import { button, byId, html, showText } from './dom.ts';

const MOST_LISTED = 100;

export function showProblems(
  diagnostics: readonly Diagnostic[],
  shownFile: string,
  goTo: (place: Place) => void,
): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const counts = [
    ...(errors.length > 0 ? [counted(errors.length, 'error')] : []),
    ...(warnings.length > 0 ? [counted(warnings.length, 'warning')] : []),
  ];
  showText(byId('verdict'), counts.join(', ') || '✓ No problems');

  const rows = [...errors, ...warnings].slice(0, MOST_LISTED).map((diagnostic) => {
    const { file, line, severity, message, code } = diagnostic;
    const place = html('b', {}, file === shownFile ? `Line ${line}` : `${file}, line ${line}`);
    const row = button({ class: severity }, () => goTo(diagnostic), place, ` ${message} `, html('small', {}, code));
    return html('li', {}, row);
  });
  byId('problem-list').replaceChildren(...rows);
}
