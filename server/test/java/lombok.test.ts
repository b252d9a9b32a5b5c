import assert from 'node:assert/strict';
import { withLombok } from '../../src/frameworks/lombok';
import { signature, typesOf } from './support';

function lombok(source: string, config: Record<string, string[]> = {}) {
  const imports =
    'import lombok.*; import lombok.experimental.Accessors; import lombok.experimental.FieldDefaults; import x.Qualifier; import x.Autowired;';
  return withLombok(typesOf(`${imports} ${source}`)('A'), (key) => config[key] ?? []);
}

const constructors = (source: string, config?: Record<string, string[]>) =>
  lombok(source, config).constructors.map((each) => `${each.visibility} ${signature(each)}`);
const methods = (source: string, config?: Record<string, string[]>) => lombok(source, config).methods.map(signature);

describe('Lombok', () => {
  const FIELDS = '{ final B b; final int set = 1; static final C S; @NonNull C c; D d; }';

  it('chooses the fields of each kind of constructor', () => {
    assert.deepEqual(constructors(`@RequiredArgsConstructor class A ${FIELDS}`), ['public <init>(B b, @NonNull C c)']);
    assert.deepEqual(constructors(`@NoArgsConstructor(access = AccessLevel.PROTECTED) @AllArgsConstructor class A ${FIELDS}`), [
      'protected <init>()',
      'public <init>(B b, @NonNull C c, D d)',
    ]);
    assert.deepEqual(constructors('@RequiredArgsConstructor @FieldDefaults(makeFinal = true) class A { B b; }'), ['public <init>(B b)']);
  });

  it('lets written constructors replace those of @Data, @Value and @Builder only', () => {
    assert.deepEqual(constructors('@Data class A { final B b; D d; }'), ['public <init>(B b)']);
    assert.deepEqual(constructors('@Value class A { B b; int set = 1; }'), ['public <init>(B b)']);
    assert.deepEqual(constructors('@Data @Builder class A { B b; }'), ['package <init>(B b)']);
    assert.deepEqual(constructors('@Data class A { final B b; A() {} }'), ['package <init>()']);
    assert.deepEqual(constructors('@AllArgsConstructor class A { B b; A() {} }'), ['package <init>()', 'public <init>(B b)']);
    assert.deepEqual(constructors('@Getter class A { B b; }'), ['package <init>()']);
  });

  it('hides the constructor behind a static factory', () => {
    const source = '@AllArgsConstructor(staticName = "of") class A { B b; }';
    assert.deepEqual([...constructors(source), ...methods(source)], ['private <init>(B b)', 'of(B b)']);
  });

  it('puts annotations where it is told to', () => {
    for (const attribute of ['onConstructor = @__(@Autowired)', 'onConstructor_ = {@Autowired}']) {
      assert.deepEqual(
        lombok(`@AllArgsConstructor(${attribute}) class A {}`).constructors[0].annotations.map(({ type }) => type),
        ['x.Autowired'],
      );
    }
    const [setter] = lombok('class A { @Setter(onMethod_ = @Autowired, onParam_ = @Qualifier("q")) B b; }').methods;
    assert.equal(setter.annotations[0].type + signature(setter), 'x.AutowiredsetB(@Qualifier B b)');
  });

  it('copies a qualifier only where lombok.config says so, and places the parameter on its field', () => {
    const source = '@RequiredArgsConstructor class A { @Qualifier("q") final B b; }';
    assert.deepEqual(constructors(source), ['public <init>(B b)']);
    assert.deepEqual(constructors(source, { 'lombok.copyableAnnotations': ['x.Qualifier'] }), ['public <init>(@Qualifier B b)']);
    const type = lombok(source);
    assert.deepEqual(type.constructors[0].parameters[0].place, type.fields[0].place);
  });

  it('names accessors, and yields to written ones', () => {
    assert.deepEqual(
      methods('@Data class A { boolean isOn; final B b; static C c; @Setter(AccessLevel.NONE) D d; E e; void setE(F f) {} }'),
      ['setE(F f)', 'isOn()', 'setOn(boolean isOn)', 'getB()', 'getD()', 'getE()'],
    );
    assert.deepEqual(methods('@Setter @Accessors(fluent = true, prefix = "m") class A { B mDao; B mode; }'), ['dao(B dao)']);
    assert.deepEqual(lombok('@Setter class A { B b; }', { 'lombok.accessors.chain': ['true'] }).methods[0].returns, {
      kind: 'class',
      name: 'A',
      args: [],
    });
  });
});
