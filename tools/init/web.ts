/** The files that `--web` adds to a new project: a Vite game that plays its story. */
import type { Files } from './story.ts';

const VITE_CONFIG = `import anselme from 'anselme-vm/vite';

export default {
  base: './',
  plugins: [anselme()],
};
`;

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>A pot of tea</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="src/style.css" />
    <script type="module" src="src/game.js"></script>
  </head>
  <body>
    <main>
      <div id="lines" aria-live="polite"></div>
      <div id="buttons"></div>
    </main>
  </body>
</html>
`;

const GAME = `import { createState } from 'anselme-vm/runtime';
import story from '../story/main.ans';

const lines = document.getElementById('lines');
const buttons = document.getElementById('buttons');
let state;

function start() {
  state = createState().branch();
  state.run(story);
  lines.replaceChildren();
  step();
}

function step() {
  // A custom event, such as that of cue("thunder"), is where a game plays a sound or moves a sprite.
  while (state.step().type === 'custom') console.log(state.current);
  draw();
}

/** The lines stay on screen while the menu that follows them is shown. */
function draw() {
  const event = state.current;
  if (event.type === 'text') {
    showLines(event.lines);
    buttons.replaceChildren(button('Continue', step));
  } else if (event.type === 'choice') {
    buttons.replaceChildren(...event.choices.map(({ text }, index) => button(text, () => choose(index))));
  } else {
    lines.replaceChildren(element('p', event.type === 'error' ? event.error.message : 'The end.'));
    buttons.replaceChildren(button('Play again', start));
  }
  buttons.firstChild.focus();
}

function choose(index) {
  state.current.choose(index);
  step();
}

/** A line that has glue continues the one before it. */
function showLines(shown) {
  if (shown[0].glue === undefined) lines.replaceChildren();
  for (const { text, parts, glue } of shown) {
    const speaker = parts[0]?.tags.speaker;
    if (glue !== undefined && lines.lastChild) lines.lastChild.append(glue, text);
    else lines.append(element('p', speaker ? element('strong', speaker) : '', text));
  }
}

function button(label, onclick) {
  return Object.assign(element('button', label), { onclick });
}

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

// When a script is saved, the plugin moves the conversation into it. Only the screen is left to update.
import.meta.hot?.on('vite:afterUpdate', draw);

start();
`;

const STYLE = `:root {
  color-scheme: light dark;
  font: 1.25rem/1.5 Georgia, serif;
}

main {
  max-width: 32rem;
  margin: 15vh auto;
  padding: 0 1rem;
}

strong {
  display: block;
}

button {
  display: block;
  margin: 0.5rem 0;
  padding: 0.4rem 1rem;
  font: inherit;
  text-align: start;
  cursor: pointer;
}
`;

/** The versions, as `package.json` gives them, of the packages that the game needs. */
export interface Versions {
  readonly anselme: string;
  readonly vite: string;
}

export function webFiles({ anselme, vite }: Versions): Files {
  const manifest = {
    private: true,
    type: 'module',
    scripts: { dev: 'vite', build: 'vite build', check: 'anselme check --strict' },
    dependencies: { 'anselme-vm': anselme },
    devDependencies: { vite },
  };
  return {
    'package.json': `${JSON.stringify(manifest, undefined, 2)}\n`,
    'vite.config.js': VITE_CONFIG,
    'index.html': PAGE,
    'src/game.js': GAME,
    'src/style.css': STYLE,
  };
}
