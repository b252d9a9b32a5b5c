import assert from 'node:assert/strict';
import { statements, typesOf } from './support';

function body(code: string) {
  const type = typesOf(
    `import x.Foo; import static x.Boot.run; class A { static final String K = "k"; Foo field; Object m(Foo p) { ${code} } }`,
  )('A');
  return statements(type.methods[0].body?.() ?? []);
}

describe('Java method bodies', () => {
  it('reads calls, creations and class literals, with constants folded', () => {
    assert.deepEqual(
      body(
        'final String s = K + 1; var f = new Foo(s, Foo.class, new String[] {K}); this.field = (Foo) f.<T>go(Foo.MAX); return Foo.In.of(null);',
      ),
      ['s = "k1"', 'f = new x.Foo("k1", x.Foo.class, {"k"})', 'field = f.go(<x.Foo>.MAX)', 'return <x.Foo$In>.of(null)'],
    );
  });

  it('lets a local hide a constant, and finds the owner of an imported method', () => {
    assert.deepEqual(body('String K = p.name(); run(K); y.z.Bar.go(); A.this.m(p);'), [
      'K = p.name()',
      '<x.Boot>.run(K)',
      '<y.z.Bar>.go()',
      'this.m(p)',
    ]);
  });

  it('marks what may not run', () => {
    assert.deepEqual(
      body('try (Foo f = a()) { b(); } catch (X | Y e) { c(); } finally { d(); } if (e()) return p; else if (f()) g(); h();'),
      ['f = a()', 'b()', '? e = ', '? c()', 'd()', 'e()', '? return p', '? f()', '? g()', '? h()'],
    );
    assert.deepEqual(
      body(
        'out: for (Foo f : a()) { b(); continue out; } do c(); while (d()); switch (e()) { case 1: case 2: f(); break; default -> g(); } h();',
      ),
      ['? f = ', '? a()', '? b()', 'c()', 'd()', 'e()', '? f()', '? g()', 'h()'],
    );
  });

  it('keeps lambdas, choices and anonymous classes apart', () => {
    assert.deepEqual(
      body(
        'a(x -> b(x), (Foo y, Foo z) -> { c(); }, Foo::new, List<Foo>::size, new Foo() { void no() { d(); } }); class Local { { e(); } }',
      ),
      ['a(lambda[return b(x)], lambda[c()], lambda[], lambda[], new x.Foo(){})'],
    );
    assert.deepEqual(body('return switch (p) { case Foo(var q) -> a() ? "x" : "y"; default -> { yield "z"; } };'), [
      'return choice(p, choice(a(), "x", "y"), "z")',
    ]);
  });

  it('tells comparisons from generics and casts from parentheses', () => {
    assert.deepEqual(body('List<List<Foo>> l = a(i < j, j > (i) - 1, p instanceof Foo q && (q).b());'), [
      'l = a(other(i, j), other(j, other(i, 1)), other(p, other(), q.b()))',
    ]);
  });
});
