/** The story's graph, with the present place marked. */
import { type Graph, type GraphNode, nodeAt } from '../../graph/model.ts';
import { counted } from '../../shared/wording.ts';
import type { Place, Play } from '../protocol.ts';
import { byId, svg } from './dom.ts';
import { type Box, draw, type Drawing, neighbourhood, type Point, ROW_HEIGHT } from './graph-layout.ts';
import { presentPlaces } from './present.ts';

const ZOOM_STEP = 1.25;
/** A graph is shrunk to the width of its pane, but only as far as its labels can be read. */
const SMALLEST_LEGIBLE = 0.75;

export class GraphView {
  private readonly canvas = byId('canvas');
  private readonly textMeasurer = document.createElement('canvas').getContext('2d')!;
  private drawing: Drawing | undefined;
  private groups = new Map<string, SVGGElement>();
  /** What the drawing was made from, and the node that was last brought into sight. */
  private key = '';
  private followed: string | undefined;
  private zoom: number | undefined;

  constructor(private readonly goTo: (place: Place) => void) {
    const { canvas } = this;
    byId('zoom-in').addEventListener('click', () => this.zoomTo(this.scale * ZOOM_STEP));
    byId('zoom-out').addEventListener('click', () => this.zoomTo(this.scale / ZOOM_STEP));
    byId('zoom-fit').addEventListener('click', () => {
      const { width = 1, height = 1 } = this.drawing ?? {};
      this.zoomTo(Math.min(1, canvas.offsetWidth / (width + 1), canvas.offsetHeight / (height + 1)));
    });
    canvas.addEventListener('pointermove', ({ buttons, pointerType, movementX, movementY }) => {
      if (buttons === 1 && pointerType === 'mouse') canvas.scrollBy(-movementX, -movementY);
    });
  }

  clear(): void {
    this.canvas.replaceChildren();
    this.drawing = this.zoom = this.followed = undefined;
    this.key = byId('graph-note').textContent = '';
  }

  show(whole: Graph, play: Play | undefined): void {
    const nodesAt = (places: readonly (Place | undefined)[]): GraphNode[] =>
      places.flatMap((place) => (place && nodeAt(whole, place.file, place.line)) ?? []);
    const here = nodesAt(presentPlaces(play));
    const offered = play?.prompt.kind === 'menu' ? here : [];
    const present = offered.at(0)?.scene ?? here.at(0)?.id;
    const taken = nodesAt(play?.entries.flatMap((entry) => (entry.kind === 'picked' ? entry.line.place : [])) ?? []);

    const graph = neighbourhood(whole, here.at(0)?.id);
    const key = JSON.stringify(graph);
    if (key !== this.key) this.redraw(graph);
    this.key = key;
    for (const [id, group] of this.groups) {
      group.classList.toggle('present', id === present);
      group.classList.toggle(
        'offered',
        offered.some((node) => node.id === id),
      );
      group.classList.toggle(
        'taken',
        taken.some((node) => node.id === id),
      );
      group.ariaCurrent = id === present ? 'location' : null;
    }
    const scene = whole.nodes.find(({ id }) => id === present);
    const isCut = graph.nodes.length < whole.nodes.length || graph.edges.length < whole.edges.length;
    const extent = isCut ? `Showing the nearest part of ${counted(whole.nodes.length, 'node')}` : '';
    byId('graph-note').textContent = [scene && `Now in “${scene.label}”`, extent].filter(Boolean).join('. ');
    this.resize();
    this.follow(here);
  }

  private get scale(): number {
    const fitting = (this.canvas.clientWidth - 1) / (this.drawing?.width ?? 1);
    return this.zoom ?? Math.max(SMALLEST_LEGIBLE, Math.min(1, fitting));
  }

  private zoomTo(zoom: number): void {
    const { canvas, scale } = this;
    const [x, y] = [canvas.scrollLeft + canvas.clientWidth / 2, canvas.scrollTop + canvas.clientHeight / 2];
    this.zoom = Math.max(0.1, Math.min(zoom, 2.5));
    this.resize();
    this.centreOn({ x: x / scale, y: y / scale });
  }

  private resize(): void {
    const { drawing, scale } = this;
    this.canvas.firstElementChild?.setAttribute('width', String(drawing!.width * scale));
    this.canvas.firstElementChild?.setAttribute('height', String(drawing!.height * scale));
  }

  /** Scrolls only when the story has moved, so that the writer can look around. */
  private follow(here: readonly GraphNode[]): void {
    const boxes = this.drawing!.boxes.filter(({ node }) => here.some(({ id }) => id === node.id));
    const spot = boxes.map(({ node, y }) => `${node.id} ${y}`).join();
    if (boxes.length === 0 || spot === this.followed) return;
    this.followed = spot;
    const mean = (axis: keyof Point): number => boxes.reduce((sum, box) => sum + box[axis], 0) / boxes.length;
    this.centreOn({ x: mean('x'), y: mean('y') });
  }

  private centreOn({ x, y }: Point): void {
    const { canvas, scale } = this;
    canvas.scrollTo(x * scale - canvas.clientWidth / 2, y * scale - canvas.clientHeight / 2);
  }

  private redraw(graph: Graph): void {
    const { fontFamily } = getComputedStyle(this.canvas);
    const { width, height, boxes, arrows } = (this.drawing = draw(graph, (row, { scene }) => {
      this.textMeasurer.font = `${scene === undefined ? 600 : 400} 12px ${fontFamily}`;
      return this.textMeasurer.measureText(row).width;
    }));
    this.groups = new Map(boxes.map((box) => [box.node.id, this.group(box)]));
    const size = { viewBox: '0 0 8 8', refX: 8, refY: 4, markerWidth: 7, markerHeight: 7 };
    const head = svg('marker', { id: 'arrow', orient: 'auto', ...size }, svg('path', { d: 'M0 0L8 4L0 8z' }));
    const paths = arrows.map(({ edge, points }) => svg('path', { class: `edge ${edge.kind}`, d: curve(points) }));
    this.canvas.replaceChildren(
      svg('svg', { viewBox: `0 0 ${width} ${height}` }, head, ...paths, ...this.groups.values()),
    );
  }

  private group({ node, rows, x, y, width, height }: Box): SVGGElement {
    const radius = node.kind === 'choice' || node.kind === 'junction' ? Math.min(14, height / 2) : 3;
    const group = svg(
      'g',
      { class: `node ${node.kind}`, transform: `translate(${x} ${y})` },
      svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: radius }),
    );
    if (node.kind === 'junction') return group;
    group.append(
      svg('title', {}, `${node.label} (${node.kind}, ${node.file}, line ${node.line})`),
      ...rows.map((row, i) => svg('text', { y: (i - (rows.length - 1) / 2) * ROW_HEIGHT }, row)),
    );
    group.role = 'link';
    group.tabIndex = 0;
    group.addEventListener('click', () => this.goTo(node));
    group.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter') return;
      // The editor has the focus by then, and would take the key for a new line.
      event.preventDefault();
      this.goTo(node);
    });
    return group;
  }
}

/** A line from the first point to the last, rounded off at those between. */
function curve(points: readonly Point[]): string {
  const bends = points.slice(1, -1).map(({ x, y }, i) => {
    const next = points[i + 2];
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return `M${points[0].x} ${points[0].y}${bends.join('')}L${points.at(-1)!.x} ${points.at(-1)!.y}`;
}
