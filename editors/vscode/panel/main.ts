/** The page in the panel. It is the playground without its editor, whose part VS Code takes. */
import type { Diagnostic } from '../../../compiler/diagnostics.ts';
import { byId, showText } from '../../../tools/playground/page/dom.ts';
import { Engine } from '../../../tools/playground/page/engine.ts';
import { GraphView } from '../../../tools/playground/page/graph-view.ts';
import { presentPlaces } from '../../../tools/playground/page/present.ts';
import { noticeFor, StoryView } from '../../../tools/playground/page/story-view.ts';
import { VariablesView } from '../../../tools/playground/page/variables-view.ts';
import type { Analysis, Place, Play, Story } from '../../../tools/playground/protocol.ts';
import type { FromPanel, Pane, ToPanel } from '../messages.ts';

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };

const host = acquireVsCodeApi();
const toggles = [...byId('panes').children];

let story: Story | undefined;
/** The last version that compiled, and how it is playing. */
let built: Analysis['built'];
let play: Play | undefined;
/** The first error that keeps the present version from compiling. */
let error: Diagnostic | undefined;
let trouble: string | undefined;

const engine = new Engine({
  onAnalysis(analysis) {
    built = analysis.built ?? built;
    error = analysis.built ? undefined : analysis.diagnostics.find(({ severity }) => severity === 'error');
    render();
  },
  onPlay(latest) {
    play = latest;
    // The lines of an older version would be off.
    host.postMessage({ type: 'present', places: error ? [] : presentPlaces(play) });
    render();
  },
  onCrash(message) {
    trouble = `The player has hit a fault of its own. ${message}`;
    render();
  },
  isAway: () => !document.hasFocus() || !isShown('story'),
});

const storyView = new StoryView((command) => engine.send(command), goTo);
const graphView = new GraphView(goTo);
const variablesView = new VariablesView();

function goTo({ file, line, column }: Place): void {
  host.postMessage({ type: 'go to', place: { file, line, column } });
}

function isShown(pane: Pane): boolean {
  return !byId(pane).hidden;
}

function paneOf(toggle: Element): Pane {
  return toggle.getAttribute('aria-controls') as Pane;
}

function render(): void {
  showText(byId('story-notice'), trouble ?? noticeFor(play, error !== undefined));
  showText(byId('error'), error && `${error.file}, line ${error.line}: ${error.message}`);
  storyView.show(play);
  variablesView.show(play?.variables ?? []);
  if (built && isShown('graph')) graphView.show(built.graph, play);
}

function setShown(pane: Pane, shown: boolean): void {
  byId(pane).hidden = !shown;
  for (const toggle of toggles) toggle.ariaPressed = String(isShown(paneOf(toggle)));
  render();
  storyView.scrollToPresent();
}

function open(latest: Story): void {
  if (latest.id !== story?.id) {
    built = play = error = undefined;
    graphView.clear();
    host.postMessage({ type: 'present', places: [] });
  }
  // Saving a file sends the same story again.
  if (JSON.stringify(latest) !== JSON.stringify(story)) engine.compile(latest);
  story = latest;
}

addEventListener('message', ({ data }: MessageEvent<ToPanel>) => {
  if (data.type === 'show') return setShown(data.pane, true);
  trouble = data.type === 'trouble' ? data.message : undefined;
  if (data.type === 'story') open(data.story);
  render();
});

for (const toggle of toggles) {
  const pane = paneOf(toggle);
  const isOnlyPane = (): boolean => toggles.every((other) => other === toggle || !isShown(paneOf(other)));
  toggle.addEventListener('click', () => setShown(pane, !isShown(pane) || isOnlyPane()));
}

byId('error').addEventListener('click', () => error && goTo(error));
addEventListener('keydown', (event) => {
  if (isShown('story') && !event.ctrlKey && !event.metaKey && !event.altKey) storyView.actionFor(event)?.();
});
addEventListener('resize', render);
host.postMessage({ type: 'ready' });
