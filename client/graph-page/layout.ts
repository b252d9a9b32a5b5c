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
  readonly routes: ReadonlyMap<BeanLink, readonly Point[]>;
}

/** Users stand to the left of what they use. */
export function layOut({ nodes, links }: Scene, sizeOf: (node: BeanNode) => Size): Layout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir: 'LR', nodesep: 12, edgesep: 8, ranksep: 56, marginx: 24, marginy: 24 });
  for (const node of nodes) graph.setNode(node.id, { ...sizeOf(node) });
  for (const { from, to } of links) if (from !== to) graph.setEdge(from.id, to.id, {});
  layout(graph);

  const boxOf = (node: BeanNode): Box => ({ x: 0, y: 0, ...graph.node(node.id) });
  const routeOf = ({ from, to }: BeanLink): Point[] => (from === to ? loop(boxOf(from)) : graph.edge(from.id, to.id).points ?? []);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width: Math.max(width, 1),
    height: Math.max(height, 1),
    boxes: new Map(nodes.map((node) => [node, boxOf(node)])),
    routes: new Map(links.map((link) => [link, routeOf(link)])),
  };
}

function loop({ x, y, width }: Box): Point[] {
  const right = x + width / 2;
  return [{ x: right, y: y - 9 }, { x: right + 24, y: y - 14 }, { x: right + 24, y: y + 14 }, { x: right, y: y + 9 }];
}

/** An SVG path through the ends of a route, with its corners rounded off. */
export function smoothPath(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;
  const curves = points.slice(1, -1).map((corner, index) => {
    const next = points[index + 2];
    const isLast = index + 3 === points.length;
    return `Q${at(corner)} ${at(isLast ? next : { x: (corner.x + next.x) / 2, y: (corner.y + next.y) / 2 })}`;
  });
  return `M${at(points[0])}${curves.join('') || `L${at(points[points.length - 1])}`}`;
}
