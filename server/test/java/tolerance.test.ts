import assert from 'node:assert/strict';
import fc from 'fast-check';
import { initializerBlocksOf, summarizeJava } from '../../src/languages/java';
import { memberNames, readEverything, statements, typesOf } from './support';

const SAMPLE = `package app;
import static a.B.*; import java.util.*; import module java.base;
@Service(value = "s" + A.N, k = {@In(int[].class)})
public sealed class A<T extends List<? super T>> extends B implements C, D permits E {
    static final String N = """
        x""" + 'c' + 0x1p3, M[] = {};
    @Autowired A(@Q("q") Object @Nullable ... args) { super(x -> { return (T) y.<T>z(1)[0]; }); }
    <U> U m() throws X { for (int i = 0; i < 1; i++) c.getBean("n"); return switch (v) { case R(int p) -> new A<>() {}; default -> { yield A::m; } }; }
    enum E { ONE(1) { }, TWO; } record R(int p) { R { } } @interface In { Class<?> value() default A.class; }
}
`;

function assertReadable(source: string) {
  for (const { start, end } of readEverything(source))
    assert.ok(start >= 0 && start <= end && end <= source.length, `${start}..${end} in ${source}`);
}

describe('half-typed Java', () => {
  const HALVES = [
    'private',
    'private Foo',
    'priv',
    'private Foo foo',
    'private Foo foo =',
    'private Foo foo = new Foo(',
    'String s = "abc',
    'private List<',
    'private Map<String,',
    'private java.util.',
    '@',
    '@Auto',
    '@Qualifier(',
    '@Qualifier("da',
    '@Qualifier("dao"',
    '@Bean(name = {',
    'public void set(',
    'public void set(Foo',
    'public void set(Foo foo,',
    'public void set(Foo foo)',
    'public void set(Foo foo) throws',
    'public void set(Foo foo) {',
    'void m() {\n        if (a) {\n    }',
    'void m() {\n        a();\n        }\n    }',
    'void m() {\n        a("x);\n    }',
    'public A(',
    'class',
    'class In',
    'class In extends',
    'class In {',
    'enum In { A,',
    ')',
    "char c = '",
  ];
  for (const half of HALVES) {
    it(`keeps the members around ${JSON.stringify(half)}`, () => {
      const source = `package p;\npublic class A {\n    Foo before;\n    ${half}\n    @Autowired\n    private Bar after;\n    public void last() {\n        go();\n    }\n}\n`;
      const type = typesOf(source)('p.A');
      assert.deepEqual(
        memberNames(type).filter((name) => ['before', 'after', 'last'].includes(name)),
        ['before', 'after', 'last'],
      );
      assert.ok(type.fields.find(({ name }) => name === 'after')?.annotations.some((each) => each.type === 'Autowired'));
    });
  }

  it('ends an unclosed initializer block with its member', () => {
    const type = typesOf('class A {\n  static {\n    a();\n  void m() {\n    b();\n  }\n}')('A');
    assert.deepEqual(initializerBlocksOf(type).map(statements), [['a()']]);
  });

  it('says that members may be unread', () => {
    assert.deepEqual(
      ['class A { private Foo }', 'class A { void m() {', 'class A { }'].map((source) => typesOf(source)('A').hasUnreadMembers),
      [true, true, false],
    );
  });

  it('keeps the class after a half-typed import or header', () => {
    for (const head of [
      'import\n@S class A',
      'import a.\n@S class A',
      'import a.B\n@S class A',
      'import a.\npublic class A',
      'class A extends',
      'class A<',
      'class A implements B,',
    ]) {
      assert.deepEqual(memberNames(typesOf(`package p;\n${head} {\n  int x;\n}`)('p.A')), ['x'], head);
    }
  });

  it('reads every prefix and every suffix of a file', () => {
    assert.equal(typesOf(SAMPLE)('app.A').hasUnreadMembers, false);
    for (let length = 0; length <= SAMPLE.length; length++) {
      assertReadable(SAMPLE.slice(0, length));
      assertReadable(SAMPLE.slice(length));
    }
  });

  it('reads randomly edited files', () => {
    const pieces = [
      ...new Set(SAMPLE.match(/\w+|"""|[^\w]/g)),
      '/*',
      '//',
      '\\u',
      '\\u007b',
      '\ud83d',
      '->',
      '::',
      '...',
      'if',
      'try',
      'instanceof',
    ];
    const edit = fc.tuple(fc.nat(SAMPLE.length), fc.nat(12), fc.array(fc.constantFrom(...pieces), { maxLength: 4 }));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
        assertReadable(edits.reduce((text, [at, length, added]) => text.slice(0, at) + added.join('') + text.slice(at + length), SAMPLE));
      }),
      { seed: 25, numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
    );
  });
});

describe('extreme Java', () => {
  it('names the nesting limit and keeps the rest', () => {
    const summary = summarizeJava('/A.java', `${'class A {'.repeat(5000)}${'}'.repeat(5000)} class Last {}`);
    assert.deepEqual(
      summary.problems.map(({ code }) => code),
      ['limit-exceeded'],
    );
    assert.equal(summary.typeNames.at(-1), 'Last');
  });

  const PIECES = [
    '(',
    '{',
    'a(',
    'L<',
    '@A(',
    '@A ',
    '!',
    '(a)',
    'a?b:',
    'a=',
    'x->',
    'a.',
    'a().',
    '"a"+b+',
    'if(a)',
    'if(a)b();else ',
    'new A(',
    '[]',
    'switch(a){case 1->',
  ];
  it('overflows no stack', () => {
    for (const piece of PIECES) {
      const run = piece.repeat(1500);
      for (const member of [run, `void m() { ${run} }`, `final int x = ${run};`, `@A(${run}) int x;`])
        assertReadable(`class A { ${member} }`);
    }
  });
});
