import assert from 'node:assert/strict';
import { linkJava, summarizeJava } from '../../src/languages/java';
import { display, typeKey } from '../../src/types/refs';
import { fieldTypes, memberNames, plain, signature, typesOf } from './support';

describe('Java declarations', () => {
  it('names the package and every type, but no local or anonymous one', () => {
    const summary = summarizeJava(
      '/A.java',
      `/* class No {} */ package a . b; import x.*;;
      sealed interface A permits B { enum E { X { class Hidden {} }; @interface N {} } }
      non-sealed class B implements A { void m() { class Local {} String s = "}"; char c = '}'; /* } */ } record R() {} }`,
    );
    assert.equal(summary.packageName, 'a.b');
    assert.deepEqual(summary.typeNames, ['a.b.A', 'a.b.A$E', 'a.b.A$E$N', 'a.b.B', 'a.b.B$R']);
  });

  it('links without asking for any other type', () => {
    const summary = summarizeJava('/A.java', '@Foo class A extends B { class C extends D {} }');
    assert.equal(linkJava(summary, { find: () => assert.fail('asked') }).length, 2);
  });

  it('gives implied modifiers and members', () => {
    const type = typesOf(
      'interface I { int X = 1; void a(); default void b() {} private void c() {} class C {} } public class P { class In {} enum E { A } }',
    );
    assert.deepEqual(
      type('I').methods.map(({ visibility, isAbstract }) => [visibility, isAbstract]),
      [
        ['public', true],
        ['public', false],
        ['private', false],
      ],
    );
    assert.equal(type('I').fields[0].constant, 1);
    assert.deepEqual(
      ['I$C', 'P$In', 'P$E'].map((name) => type(name).isStatic),
      [true, false, true],
    );
    assert.deepEqual(
      ['I', 'P', 'P$E'].map((name) => type(name).constructors.map(({ visibility }) => visibility)),
      [[], ['public'], ['private']],
    );
    assert.deepEqual(memberNames(type('P$E')), ['A', 'values', 'valueOf']);
  });

  it('reads generics, arrays and several fields in one declaration', () => {
    const type = typesOf(`import java.util.List; import java.util.Map;
      class A<T extends Comparable<T> & Cloneable> {
        List<List<T>> a; Map<String, ? super int[]> b = new Foo<A, B, C>(), c[]; boolean d = x < y, e = y > x;
        <U extends T> U[] m(final U u, int v[], String... w) throws X, Y { return null; }
      }`)('A');
    assert.deepEqual(
      type.fields.map((field) => `${display(field.type)} ${field.name}`),
      ['List<List<T>> a', 'Map<String, ? super int[]> b', 'Map<String, ? super int[]>[] c', 'boolean d', 'boolean e'],
    );
    assert.equal(signature(type.methods[0]), 'm(U u, int[] v, String[] w)');
    assert.ok(type.methods[0].isVarargs);
    const [variable] = type.typeParameters;
    assert.deepEqual(variable.kind === 'variable' && variable.bounds.map(typeKey), ['java.lang.Comparable<T>', 'java.lang.Cloneable']);
  });

  it('counts annotations on a type, but not those on its arguments', () => {
    const type = typesOf(`class A { java.util.@N List<@Inner String> f;
      <T> @N T m(A this, Object @N ... args) {} void n(@D java.util.List<@Inner A> a, A @N [] b) {} }`)('A');
    assert.deepEqual(
      [type.fields[0], type.methods[0]].map(({ annotations }) => annotations.map((each) => each.type)),
      [['N'], ['N']],
    );
    assert.deepEqual(type.methods.map(signature), ['m(@N Object[] args)', 'n(@D List<A> a, @N A[] b)']);
  });

  it('spreads the components of a record by the targets of their annotations', () => {
    const type = typesOf(
      'package java.lang.annotation; public enum ElementType { FIELD, PARAMETER }',
      `import java.lang.annotation.Target; import java.lang.annotation.ElementType;
      @Target(ElementType.PARAMETER) @interface P {}
      record Plain(@P @Any String a, int... b) { Plain() { this("") ; } public String a() { return a; } }
      record Compact(@P String a) { @Autowired Compact { } }
      record Full(String a) { Full(@Own String a) { this.a = a; } }`,
    );
    assert.deepEqual(type('Plain').constructors.map(signature), ['<init>(@P @Any String a, int[] b)', '<init>()']);
    assert.deepEqual(
      type('Plain').fields[0].annotations.map((each) => each.type),
      ['Any'],
    );
    assert.deepEqual(memberNames(type('Plain')), ['a', 'b', 'a', 'b']);
    assert.deepEqual(
      type('Compact').constructors.map((each) => each.annotations[0].type + signature(each)),
      ['Autowired<init>(@P String a)'],
    );
    assert.deepEqual(type('Full').constructors.map(signature), ['<init>(@Own String a)']);
  });

  it('reads annotation values and defaults', () => {
    const type = typesOf(`import lib.Mode; enum E { ON }
      @interface N { String[] a() default {}; N2 b() default @N2(1); int c(); }
      @N(a = {"x", "y",}, b = @N2(k = int[].class), c = -(1 << 3), d = E.ON, e = Mode.OFF, f = !true) class A {}`);
    assert.deepEqual([...type('A').annotations[0].values.values()].map(plain), [
      ['x', 'y'],
      { N2: { k: 'int[].class' } },
      -8,
      'enum ON',
      'unknown Mode.OFF',
      false,
    ]);
    assert.deepEqual(
      type('N').methods.map(({ defaultValue }) => plain(defaultValue)),
      [[], { N2: { value: 1 } }, undefined],
    );
  });

  it('places names, types and strings on their text', () => {
    const source = 'class A { /* 😀 */ @Q("dao") private List<B> b; }';
    const [field] = typesOf(source)('A').fields;
    const [annotation] = field.annotations;
    const places = [field.place, field.typePlace, field.extent, annotation.place, annotation.values.get('value')?.place];
    assert.deepEqual(
      places.map((place) => source.slice(place?.start, place?.end)),
      ['b', 'List<B>', '@Q("dao") private List<B> b;', '@Q("dao")', 'dao'],
    );
  });

  it('reads Unicode escapes, names of any script and every kind of line end', () => {
    const type = typesOf('// c\rclass Caf\\u00e9 \\u007b \\u0053tring 名前; // c\r\n int 𝒳; void m() { \\u007d int record; }')('Café');
    assert.deepEqual(memberNames(type), ['名前', '𝒳', 'record', 'm']);
    assert.equal(fieldTypes(type)[0], 'java.lang.String');
    assert.equal(type.hasUnreadMembers, false);
  });

  it('gives a compact source file its class', () => {
    const summary = summarizeJava('/src/Hello.java', 'import module java.base; record Greeting(String text) {} void main() {}');
    assert.deepEqual(summary.typeNames, ['Hello', 'Hello$Greeting']);
  });

  it('finds no type in package-info and module-info', () => {
    assert.deepEqual(summarizeJava('/package-info.java', '@NullMarked package a; import b.C;').typeNames, []);
    assert.deepEqual(summarizeJava('/module-info.java', 'open module a.b { requires static c; provides d.E with f.G; }').typeNames, []);
  });

  it('finds the names that getBean is called with', () => {
    const type = typesOf(`class A { static final String N = "b"; Object f = c.getBean("a");
      void m(String p) { /* c.getBean("no") */ c.getBean(N, X.class); c.getBean(p); c.getBean("x" + p); c.getBean(X.class); getBean("own"); }
      class In { { c.getBean("inner"); } } }`);
    assert.deepEqual(
      ['A', 'A$In'].map((name) => type(name).beanLookups?.map(({ text }) => text)),
      [['a', 'b'], ['inner']],
    );
  });
});
