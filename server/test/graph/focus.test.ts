import assert from 'node:assert/strict';
import { strongComponents } from '../../src/features/graph/components';
import { focusOn, onlyContext } from '../../src/features/graph/focus';
import type { BeanGraph } from '../../src/features/graph/model';
import { Network } from '../../src/features/graph/network';
import { MAX_BEANS, MAX_LINKS, mostTelling, overview, sceneAround, search } from '../../src/features/graph/scene';
import { bean, graphOf, largeGraph, range } from './sample';

/** Each bean as `name>dependency,dependency`. */
function outline(graph: BeanGraph | undefined) {
  return graph?.contexts.flatMap(({ beans }) => beans.map(({ name, dependencies }) => `${name}>${dependencies.map((one) => one.bean)}`));
}

function ring(size: number) {
  return graphOf(
    range(size).map((index) => bean(`r${index}`, [{ bean: `r${(index + 1) % size}`, kind: 'inject', cycle: 'unresolvable' }])),
  );
}

describe('a part of the graph', () => {
  const chain = graphOf([
    bean('a', ['b', 'sibling']),
    bean('b', ['c'], { aliases: ['bee'] }),
    bean('c', ['d']),
    bean('d'),
    bean('sibling'),
  ]);

  it('follows dependencies and users, but not the other dependencies of users', () => {
    assert.deepEqual(outline(focusOn(chain, { bean: 'b' }, 1)), ['a>b', 'b>c', 'c>']);
    assert.deepEqual(outline(focusOn(chain, { bean: 'bee' }, 2)), ['a>b', 'b>c', 'c>d', 'd>']);
  });

  it('holds the whole of a cycle, whatever the depth', () => {
    assert.equal(outline(focusOn(ring(20_000), { bean: 'r0' }, 1))?.length, 20_000);
  });

  it('is absent for a name that nothing has', () => {
    assert.equal(focusOn(chain, { bean: '__proto__' }), undefined);
    assert.equal(onlyContext(chain, 'constructor'), undefined);
  });

  it('gives a context the beans that it takes from its parent', () => {
    const web = { name: 'web', parent: 'main', beans: [bean('page', [{ bean: 'c', context: 'main', kind: 'inject' }])] };
    assert.deepEqual(outline(onlyContext({ ...chain, contexts: [...chain.contexts, web] }, 'web')), ['c>', 'page>c']);
  });
});

describe('a scene', () => {
  const large = new Network(largeGraph(2000));

  it('stays drawable around a bean that everything uses, and says what it left out', () => {
    const { nodes, links, note } = sceneAround(large.find({ bean: 'hub' })!, 3);
    assert.equal(nodes.length, MAX_BEANS);
    assert.ok(links.length <= MAX_LINKS);
    assert.deepEqual(
      nodes.filter((node) => !links.some(({ from, to }) => from === node || to === node)),
      [],
    );
    assert.match(note ?? '', /1,?940 more beans/);
  });

  it('keeps room for the users of a bean that gets hundreds', () => {
    const parts = range(500).map((index) => bean(`part${index}`));
    const network = new Network(
      graphOf([
        bean(
          'all',
          parts.map(({ name }) => name),
        ),
        bean('user', ['all']),
        ...parts,
      ]),
    );
    assert.ok(sceneAround(network.nodes[0], 1).nodes.includes(network.nodes[1]));
  });

  it('is the whole context only where that fits', () => {
    const small = new Network(ring(5));
    assert.equal(overview(small, small.graph.contexts[0])?.links.length, 5);
    assert.equal(overview(large, large.graph.contexts[0]), undefined);
  });

  it('starts at a fault', () => {
    const { nodes } = new Network(graphOf([bean('a', ['b']), bean('b', [], { problems: [{ severity: 'error', message: 'Broken.' }] })]));
    assert.equal(mostTelling(nodes)?.bean.name, 'b');
  });
});

describe('the search', () => {
  it('ranks names before aliases and types', () => {
    const beans = [
      bean('x', [], { type: 'Till' }),
      bean('bigTill'),
      bean('tillRoll'),
      bean('till'),
      bean('y', [], { aliases: ['till2'] }),
      bean('z'),
    ];
    assert.deepEqual(
      search(new Network(graphOf(beans)).nodes, 'TILL').map((node) => node.bean.name),
      ['till', 'tillRoll', 'bigTill', 'x', 'y'],
    );
  });
});

describe('strong components', () => {
  it('join just the nodes that reach each other', () => {
    const successors = [[1], [2, 3], [0], [4], [3], [0, 4]];
    const components = strongComponents(range(6), (node) => successors[node]);
    assert.deepEqual(
      range(6).map((node) => range(6).find((other) => components.get(other) === components.get(node))),
      [0, 0, 0, 3, 3, 5],
    );
  });

  it('need no stack for a long cycle', () => {
    assert.equal(new Set(strongComponents(range(50_000), (node) => [(node + 1) % 50_000]).values()).size, 1);
  });
});
