import { createState, SnapshotError } from 'anselme-vm/runtime';
import story from '../story/main.ans';
import french from '../story/main.ans?translation=fr.po&pack';
import { LABELS } from './labels.js';
import { byId, moveFocus, notify, showEnd, showLabels, showLine, showMenu } from './view.js';

const SAVE_KEY = 'the-last-ferry';

let language = navigator.language.startsWith('fr') ? 'fr' : 'en';
let state;
/** A text event has several lines, and the box shows one at a time. */
let lineIndex = 0;
/** The parts of the line before this event, which its first line may be glued to. */
let lastLine = [];

const pack = () => (language === 'fr' ? french : undefined);

function newRoot() {
  const root = createState();
  root.setLanguage(pack());
  return root;
}

function start(root = newRoot()) {
  state = root.branch();
  state.run(story);
  step();
}

/** The parts of each line of a text event, with a glued line joined to the one before it. */
function linesOf(event) {
  const lines = [];
  for (const { glue, parts } of event.lines) {
    const before = glue === undefined ? [] : (lines.pop() ?? lastLine);
    lines.push(before.length > 0 ? [...before, { text: glue, tags: {} }, ...parts] : parts);
  }
  return lines;
}

function step() {
  lastLine = state.current?.type === 'text' ? linesOf(state.current).at(-1) : [];
  // A game with sounds or animations would act on each cue here.
  while (state.step().type === 'custom');
  lineIndex = 0;
  draw();
}

/** All that is on screen follows from `state.current`, so a load, a new language and an edit need nothing more. */
function draw() {
  const event = state.current;
  const labels = LABELS[language];
  showLabels(language, labels);
  if (event.type === 'text') showLine(linesOf(event)[lineIndex] ?? linesOf(event).at(-1), labels);
  else if (event.type === 'choice') showMenu(event.choices, labels, choose);
  else showEnd(event.type === 'error' ? event.error.message : labels.end, labels);
}

function next() {
  const event = state.current;
  if (!state.active) start();
  else if (event.type === 'text' && ++lineIndex < linesOf(event).length) draw();
  else if (event.type === 'text') step();
}

function choose(index) {
  const event = state.current;
  if (event.type !== 'choice' || index >= event.choices.length) return;
  event.choose(index);
  step();
}

function switchLanguage() {
  language = language === 'en' ? 'fr' : 'en';
  state.setLanguage(pack());
  draw();
}

function save() {
  const saved = JSON.stringify({ snapshot: [...state.snapshot()], lineIndex, lastLine });
  try {
    localStorage.setItem(SAVE_KEY, saved);
    notify(LABELS[language].saved);
  } catch {
    notify(LABELS[language].cannotSave);
  }
}

/** Goes on where the snapshot was taken, or from the last checkpoint if an edit has removed that place. */
function resume(snapshot, saved) {
  const root = newRoot();
  try {
    state = root.restore(snapshot, [story]);
    ({ lineIndex, lastLine = [] } = saved);
    draw();
  } catch (error) {
    if (!(error instanceof SnapshotError)) throw error;
    root.load(snapshot, { merged: true });
    start(root);
  }
}

function load() {
  try {
    const saved = JSON.parse(localStorage.getItem(SAVE_KEY));
    if (!saved) return notify(LABELS[language].noSave);
    resume(Uint8Array.from(saved.snapshot ?? []), saved);
  } catch (error) {
    if (!(error instanceof SnapshotError)) console.warn(error);
    return notify(LABELS[language].badSave);
  }
  notify(LABELS[language].loaded);
}

const KEYS = { ' ': next, Enter: next, ArrowDown: () => moveFocus(1), ArrowUp: () => moveFocus(-1), s: save, l: load };

addEventListener('keydown', (event) => {
  const pressesButton = event.target.matches('button') && [' ', 'Enter'].includes(event.key);
  if (pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = /^[1-9]$/.test(event.key) ? () => choose(event.key - 1) : KEYS[event.key];
  if (!action) return;
  event.preventDefault();
  action();
});

byId('box').addEventListener('click', ({ target }) => state.active && !target.closest('button') && next());
for (const [id, action] of Object.entries({ next, save, load, language: switchLanguage })) {
  byId(id).addEventListener('click', ({ currentTarget, detail }) => {
    // After a click with the mouse, Space is to go on with the story and not to press this button again.
    if (detail > 0) currentTarget.blur();
    action();
  });
}

// The plugin has already moved `state` into the edited story: only the screen is left to update.
import.meta.hot?.on('vite:afterUpdate', draw);

start();
