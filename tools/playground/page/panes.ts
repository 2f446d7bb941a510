/** The tabs. A wide screen always shows the script and the story; on a narrow one they are tabs like the rest. */
import { byId } from './dom.ts';

export type Pane = 'script' | 'story' | 'graph' | 'variables' | 'bytecode';

/** As in styles/layout.css. */
const NARROW = matchMedia('(width < 760px)');
const STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

export class Panes {
  private readonly tabs = new Map(
    Array.from(byId('tabs').querySelectorAll('button'), (tab) => [tab.getAttribute('aria-controls') as Pane, tab]),
  );
  private front: Pane = 'story';
  private inspector: Pane = 'graph';

  constructor(private readonly onShow: (pane: Pane) => void) {
    for (const [pane, tab] of this.tabs) {
      tab.addEventListener('click', () => this.show(pane));
      tab.addEventListener('keydown', ({ key }) => this.move(pane, STEPS[key]));
    }
    NARROW.addEventListener('change', () => this.show(this.front));
    this.arrange();
  }

  show(pane: Pane): void {
    this.front = pane;
    if (isInspector(pane)) this.inspector = pane;
    this.arrange();
    this.onShow(pane);
  }

  isShown(pane: Pane): boolean {
    return !byId(pane).hidden;
  }

  flag(pane: Pane, isTroubled: boolean): void {
    this.tabs.get(pane)!.classList.toggle('troubled', isTroubled);
  }

  private arrange(): void {
    const selected = NARROW.matches ? this.front : this.inspector;
    for (const [pane, tab] of this.tabs) {
      tab.hidden = !NARROW.matches && !isInspector(pane);
      tab.ariaSelected = String(pane === selected);
      tab.tabIndex = pane === selected ? 0 : -1;
      byId(pane).hidden = !tab.hidden && pane !== selected;
    }
  }

  private move(from: Pane, step: number | undefined): void {
    if (!step) return;
    const offered = [...this.tabs].filter(([, tab]) => !tab.hidden);
    const [pane, tab] = offered.at((offered.findIndex(([pane]) => pane === from) + step) % offered.length)!;
    this.show(pane);
    tab.focus();
  }
}

function isInspector(pane: Pane): boolean {
  return pane !== 'script' && pane !== 'story';
}
