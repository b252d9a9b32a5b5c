import assert from 'node:assert/strict';
import { linkJava, summarizeJava } from '../../src/languages/java';
import { fieldTypes, plain, typesOf } from './support';

describe('Java name resolution', () => {
  it('follows the order of the language', () => {
    const type = typesOf(
      'package p; import q.Single; import w.*; class A<Variable> extends Base { Variable a; Member b; Inherited c; Single d; Sibling e; Wild f; String g; Hidden h; class Member {} }',
      'package p; class Base { class Inherited {} class Member {} private class Hidden {} } class Single {} class Sibling {} class Variable {} class Hidden {}',
      'package w; public class Wild {} public class Sibling {}',
    );
    assert.deepEqual(fieldTypes(type('p.A')), [
      'Variable',
      'p.A$Member',
      'p.Base$Inherited',
      'q.Single',
      'p.Sibling',
      'w.Wild',
      'java.lang.String',
      'p.Hidden',
    ]);
  });

  it('finds the same imports whether or not they are written plainly', () => {
    const imports = [
      'import q.MyList;',
      'import q.List.Part;',
      'import r.List;',
      'import static s.Out.Deep;',
      'import s.Listing;',
      'import .Out;',
    ];
    const typesWith = (gap) => fieldTypes(typesOf(`package p; ${imports.join(gap)} class A { List a; Part b; Deep c; Out d; }`)('p.A'));
    assert.deepEqual(typesWith('\n'), ['r.List', 'q.List$Part', 's.Out$Deep', 'Out']);
    assert.deepEqual(typesWith(''), typesWith('\n'));
    assert.deepEqual(typesWith(' /* import x.Out; */ '), typesWith('\n'));
  });

  it('reads an annotation whose @ is a Unicode escape', () => {
    const type = typesOf(String.raw`package p; import q.X; \u0040X class A { \u0040X int a; }`)('p.A');
    assert.deepEqual(
      [type, ...type.annotatedMembers].map(({ annotations }) => annotations[0].type),
      ['q.X', 'q.X'],
    );
  });

  it('lists the annotated members without the rest', () => {
    const members =
      '@Override void a() {} @Override @X void b() {} <T> @X T c() {} void d(@X int i) {} @X int e, f; int g; @Overrides int h; @X A() {}';
    const type = typesOf(`package p; class A { ${members} }`)('p.A');
    assert.deepEqual(
      type.annotatedMembers.map(({ name }) => name),
      ['e', 'f', 'h', 'b', 'c'],
    );
    assert.ok(type.annotatedMembers.every((member) => [...type.fields, ...type.methods].includes(member)));
  });

  it('gives binary names to member types, read or not', () => {
    const type = typesOf(
      'package p; import q.Out.In; import static q.Out.Deep; import q.Out.*; import u.Lib; class A { In a; Deep b; Other c; Lib.Part d; u.Lib.Part e; q.Sub.In f; }',
      'package q; public class Out { public class In {} public static class Deep {} public class Other {} } public class Sub extends Out {}',
    );
    assert.deepEqual(fieldTypes(type('p.A')), ['q.Out$In', 'q.Out$Deep', 'q.Out$Other', 'u.Lib$Part', 'u.Lib$Part', 'q.Out$In']);
  });

  it('takes an unknown name from the only wildcard import that can supply it', () => {
    const kinds = (imports: string, missing = '') => {
      const types = { find: () => undefined, absence: (name: string) => (name === missing ? ('missing' as const) : ('unknown' as const)) };
      const { type } = linkJava(summarizeJava('/A.java', `${imports} class A { X x; }`), types)[0].fields[0];
      return type.kind === 'class' ? type.name : type.kind;
    };
    assert.deepEqual(
      [kinds(''), kinds('import a.*;'), kinds('import a.*; import b.*;'), kinds('import a.*; import b.*;', 'a.X')],
      ['unknown', 'a.X', 'unknown', 'b.X'],
    );
  });

  it('searches the packages of an imported module', () => {
    assert.deepEqual(
      fieldTypes(typesOf('import module java.base; class A { List<A> a; }', 'package java.util; public interface List<E> {}')('A')),
      ['java.util.List<A>'],
    );
  });

  it('survives classes that extend each other or their own members', () => {
    const type = typesOf('class A extends B.In { X x; } class B extends A.In {} class C extends C.D { class D {} }');
    assert.deepEqual(fieldTypes(type('A')), ['X']);
    assert.deepEqual(type('C').superclass, { kind: 'class', name: 'C$D', args: [] });
  });
});

describe('Java constants', () => {
  const constant = (type: string, expression: string) =>
    typesOf(`class A { static final ${type} X = ${expression}; }`)('A').fields[0].constant;

  it('folds as the compiler does', () => {
    assert.equal(constant('String', '1 + 2 + "a" + 1 + \'/\' + 2.0 + true + (char) 65'), '3a1/2.0trueA');
    assert.equal(constant('int', '0x7fff_ffff + 1'), -(2 ** 31));
    assert.equal(constant('long', '7 / 2 * 010 + (1L << 40) - 0b11'), 2 ** 40 + 21);
    assert.equal(constant('int', '-1 >>> 28'), 15);
    assert.equal(constant('double', '0x1.8p1 + 1e1'), 13);
    assert.equal(constant('String', '1 <= 2 && !false ? "y" : "n"'), 'y');
    assert.equal(constant('char', "'\\n'"), '\n');
    assert.deepEqual(
      [constant('int', '1 / 0'), constant('String', 'name()'), constant('Object', '"a"')],
      [undefined, undefined, undefined],
    );
  });

  it('reads escapes and text blocks', () => {
    assert.equal(constant('String', String.raw`"\t\"\101\u0042\\u0043"`), '\t"AB\\u0043');
    assert.equal(constant('String', '"""\r\n    a "q"  \r\n      b\\\n    c\\s\n    """'), 'a "q"\n  bc \n');
  });

  it('folds across files, imports and supertypes', () => {
    const type = typesOf(
      'package p; import static q.K.ONE; import static q.L.*; @N(A.OWN + ONE + TWO + q.K.In.THREE) class A implements q.L { static final String OWN = "<" + TWO; }',
      'package q; public class K { public static final String ONE = "1"; public interface In { String THREE = L.TWO + "3"; } } public interface L { int TWO = 2; }',
    );
    assert.equal(plain(type('p.A').annotations[0].values.get('value')), '<21223');
  });

  it('gives up on cycles, long chains and doubling', () => {
    const last = (first: string, next: (previous: string) => string, count: number) => {
      const fields = Array.from({ length: count }, (_, index) => `String C${index + 1} = ${next(`C${index}`)};`);
      return typesOf(`interface A { String C0 = ${first}; ${fields.join('')} }`)('A').fields[count].constant;
    };
    assert.equal(
      last('"a"', (previous) => previous, 20),
      'a',
    );
    assert.equal(
      last('C3', (previous) => previous, 3),
      undefined,
    );
    assert.equal(
      last('"a"', (previous) => previous, 5000),
      undefined,
    );
    assert.equal(
      last('"a"', (previous) => `${previous} + ${previous}`, 40),
      undefined,
    );
  });
});
