/**
 * The playground's page. It sends edits and choices to the worker, and passes the worker's reports to each pane. The
 * panes hold no state of the story, and a story's text enters the page only as text nodes (dom.ts).
 */
import type { Analysis, Opening, Place, Play, Story } from '../protocol.ts';
import { BytecodeView } from './bytecode-view.ts';
import { byId, showText } from './dom.ts';
import { Engine } from './engine.ts';
import { GraphView } from './graph-view.ts';
import { Panes } from './panes.ts';
import { presentPlaces } from './present.ts';
import { noticeFor, StoryView } from './story-view.ts';
import { VariablesView } from './variables-view.ts';
import { Workbench } from './workbench.ts';

/** Put in by the build. */
declare const EXAMPLES: Story[];

/** The pause in typing after which the story is compiled. */
const DEBOUNCE_MILLISECONDS = 200;

/** The last version that compiled, and how it is playing. */
let built: Analysis['built'];
let play: Play | undefined;
let isBroken = false;
/** Whether the editor holds something newer than the last analysis, whose lines would then be off. */
let isAhead = false;
let debounce: ReturnType<typeof setTimeout> | undefined;

const engine: Engine = new Engine({
  onAnalysis(analysis, story) {
    built = analysis.built ?? built;
    isBroken = !analysis.built;
    isAhead = JSON.stringify(story) !== JSON.stringify(workbench.story);
    if (!isAhead) workbench.showDiagnostics(analysis.diagnostics);
    panes.flag(
      'script',
      analysis.diagnostics.some(({ severity }) => severity === 'error'),
    );
    showNotice();
  },
  onPlay(latest) {
    const hasMoved = play !== undefined && JSON.stringify(play.prompt) !== JSON.stringify(latest.prompt);
    play = latest;
    storyView.show(play);
    if (!isAhead && !isBroken) {
      workbench.showPresent(presentPlaces(play));
      if (hasMoved) workbench.revealPresent();
    }
    showNotice();
    showInspector();
  },
  onCrash: (message) => showText(byId('story-notice'), `The playground has hit a fault of its own. ${message}`),
  isAway: () => workbench.editor.hasFocus || !panes.isShown('story') || document.hidden,
});

const workbench = new Workbench(JSON.parse(byId('opening').textContent) as Opening, EXAMPLES, {
  onOpen(story) {
    built = play = undefined;
    storyView.show(undefined);
    variablesView.show([]);
    graphView.clear();
    showInspector();
    engine.compile(story);
  },
  onChange() {
    isAhead = true;
    clearTimeout(debounce);
    debounce = setTimeout(() => engine.compile(workbench.story), DEBOUNCE_MILLISECONDS);
  },
  goTo,
  ask: (question) => engine.ask(question),
});

const storyView = new StoryView((command) => engine.send(command), goTo);
const graphView = new GraphView(goTo);
const variablesView = new VariablesView();
const bytecodeView = new BytecodeView(goTo);
const panes = new Panes((pane) => (pane === 'story' ? storyView.scrollToPresent() : showInspector()));

function goTo(place: Place): void {
  if (!panes.isShown('script')) panes.show('script');
  workbench.goTo(place);
}

function showNotice(): void {
  showText(byId('story-notice'), noticeFor(play, isBroken));
}

/** The graph and the bytecode take a while to draw, so they wait until they are in sight. */
function showInspector(): void {
  variablesView.show(play?.variables ?? []);
  if (panes.isShown('graph') && built) graphView.show(built.graph, play);
  if (panes.isShown('bytecode')) bytecodeView.show(built?.listing ?? '', presentPlaces(play));
}

function switchSides(): void {
  const pane = workbench.editor.hasFocus ? 'story' : 'script';
  panes.show(pane);
  (pane === 'story' ? storyView : workbench.editor).focus();
}

function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
  const { key, ctrlKey, metaKey, altKey, target } = event;
  if (altKey) return undefined;
  if (ctrlKey || metaKey) return { enter: switchSides, s: () => workbench.save() }[key.toLowerCase()];
  if (!panes.isShown('story') || (target as Element).closest('#script, select')) return undefined;
  return storyView.actionFor(event);
}

addEventListener('keydown', (event) => {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener('resize', showInspector);
workbench.open();
