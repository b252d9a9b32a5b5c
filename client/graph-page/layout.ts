import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { BeanLink, BeanNode } from '../../server/src/features/graph/network';
import type { Scene } from '../../server/src/features/graph/scene';

export type { Point };

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its middle. */
export type Box = Point & Size;

export interface Layout extends Size {
  readonly boxes: ReadonlyMap<BeanNode, Box>;
  /** As SVG paths. */
  readonly routes: ReadonlyMap<BeanLink, string>;
}

/** An edge that runs against the flow meets its boxes this far below their middle, clear of the others. */
const BACK_OFFSET = 10;

/** Users stand to the left of what they use, in columns of equal width, so that edges can bend in the gaps between them. */
export function layOut({ nodes, links }: Scene, sizeOf: (node: BeanNode) => Size): Layout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  const ranksep = nodes.length > 12 ? 80 : 48;
  graph.setGraph({ rankdir: 'LR', nodesep: 12, edgesep: 8, ranksep, marginx: 24, marginy: 24 });
  for (const node of nodes) graph.setNode(node.id, { ...sizeOf(node) });
  for (const { from, to } of links) if (from !== to) graph.setEdge(from.id, to.id, {});
  layout(graph);

  const placed = (node: BeanNode): Box => ({ x: 0, y: 0, ...graph.node(node.id) });
  const columnWidths = new Map<number, number>();
  for (const { x, width } of nodes.map(placed)) columnWidths.set(x, Math.max(width, columnWidths.get(x) ?? 0));
  const inColumn = ({ x, y }: Point, height = 0): Box => ({ x, y, height, width: columnWidths.get(x) ?? 0 });
  const boxOf = (node: BeanNode): Box => inColumn(placed(node), placed(node).height);
  const routeOf = ({ from, to }: BeanLink): string => {
    if (from === to) return loop(boxOf(from));
    const lanes = (graph.edge(from.id, to.id).points ?? []).slice(1, -1).filter(({ x }) => columnWidths.has(x));
    return route(
      boxOf(from),
      lanes.map((point) => inColumn(point)),
      boxOf(to),
    );
  };
  const { width = 0, height = 0 } = graph.graph();
  return {
    width: Math.max(width, 1),
    height: Math.max(height, 1),
    boxes: new Map(nodes.map((node) => [node, boxOf(node)])),
    routes: new Map(links.map((link) => [link, routeOf(link)])),
  };
}

/** Straight through each column on its way, in the lane that the layout left free there. */
function route(from: Box, lanes: readonly Box[], to: Box): string {
  const direction = Math.sign(to.x - from.x);
  const offset = direction < 0 ? BACK_OFFSET : 0;
  let at = { x: from.x + (direction * from.width) / 2, y: from.y + offset };
  let path = `M${at.x},${at.y}`;
  const bendTo = (x: number, y: number): void => {
    const middle = (at.x + x) / 2;
    path += `C${middle},${at.y} ${middle},${y} ${x},${y}`;
  };
  for (const { x, y, width } of lanes) {
    bendTo(x - (direction * width) / 2, y);
    at = { x: x + (direction * width) / 2, y };
    path += `H${at.x}`;
  }
  const end = to.x - (direction * to.width) / 2;
  bendTo(end - direction * 8, to.y + offset);
  return `${path}H${end}`;
}

function loop({ x, y, width }: Box): string {
  return `M${x + width / 2},${y - 9}c30,-8 30,26 0,18`;
}
