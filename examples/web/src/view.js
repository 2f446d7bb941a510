/** Draws the dialog box. A story's text only ever goes into textContent, so it is never read as HTML. */
export const byId = (id) => document.getElementById(id);

export function showLabels(language, labels) {
  document.documentElement.lang = language;
  document.title = labels.title;
  for (const element of document.querySelectorAll('[data-label]')) element.textContent = labels[element.dataset.label];
}

export function showLine(parts, labels) {
  const { speaker, sky } = parts[0]?.tags ?? {};
  fill(labels, { speaker, parts, hint: labels.lineHint, button: labels.next });
  document.body.dataset.sky = sky ?? 'night';
}

export function showMenu(choices, labels, choose) {
  fill(labels, { speaker: 'You', hint: labels.menuHint });
  document.body.dataset.sky = choices[0].parts[0]?.tags.sky ?? 'night';
  for (const [index, choice] of choices.entries()) {
    const button = document.createElement('button');
    button.append(...choice.parts.map(spanOf));
    button.addEventListener('click', () => choose(index));
    byId('choices').appendChild(document.createElement('li')).append(button);
  }
}

export function showEnd(text, labels) {
  fill(labels, { parts: [{ text, tags: {} }], button: labels.again });
}

export function notify(text) {
  byId('notice').textContent = text;
}

export function moveFocus(step) {
  const buttons = [...byId('choices').querySelectorAll('button')];
  const from = buttons.indexOf(document.activeElement);
  buttons.at(from < 0 ? Math.min(step, 0) : (from + step) % buttons.length)?.focus();
}

function fill(labels, { speaker = '', parts = [], hint = '', button = '' }) {
  byId('box').dataset.speaker = speaker;
  byId('speaker').textContent = labels.speakers[speaker] ?? speaker;
  byId('line').replaceChildren(...parts.map(spanOf));
  byId('choices').replaceChildren();
  byId('hint').textContent = hint;
  byId('next').textContent = button;
  byId('next').hidden = !button;
  notify('');
}

function spanOf({ text, tags }) {
  const span = document.createElement('span');
  span.textContent = text;
  if (tags.style) span.dataset.style = tags.style;
  return span;
}
