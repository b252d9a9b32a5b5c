import assert from 'node:assert/strict';
import { openLibrary } from '../../src/project/libraries/class-library';
import { display, erasure } from '../../src/types/refs';
import { SAMPLE_JAR } from './archives';

const library = openLibrary(SAMPLE_JAR);
const marks = ({ annotations }) => annotations.map(({ type }) => `@${type.replace(/.*[.$]/, '')} `).join('');
const typed = (each) => `${marks(each)}${display(each.type)} ${each.name}`;
const signature = (method) => `${method.visibility} ${display(method.returns)} ${method.name}(${method.parameters.map(typed).join(', ')})`;

function plain(value) {
  if (value.kind === 'annotation') return `@${value.annotation.type}(${plain(value.annotation.values.get('since'))})`;
  return value.items?.map(plain) ?? value.text ?? value.value ?? value.constant ?? display(value.type);
}

describe('class files', () => {
  const shelf = library.find('sample.Shelf');

  it('reads the header, with generics and annotations', () => {
    assert.deepEqual(
      [shelf.kind, shelf.origin, shelf.visibility, shelf.isStatic, shelf.isAbstract],
      ['class', 'binary', 'public', true, false],
    );
    assert.deepEqual(
      [shelf.superclass, ...shelf.interfaces].map((each) => display(each)),
      ['Hidden', 'Supplier<List<T>>'],
    );
    assert.deepEqual(
      shelf.typeParameters.map((each) => display(erasure(each))),
      ['Comparable', 'Comparable'],
    );
    assert.deepEqual(
      [...shelf.annotations[0].values].map(([name, value]) => [name, plain(value)]),
      [
        ['value', ['a', 'b']],
        ['lazy', false],
      ],
    );
    assert.equal(shelf.place.file, `${SAMPLE_JAR}!/sample/Shelf.class`);
    assert.equal(library.find('sample.Hidden').superclass, undefined);
  });

  it('reads fields, constants and annotations on their types', () => {
    assert.deepEqual(
      shelf.fields.slice(0, 3).map((each) => each.constant),
      ['é\0😀', 2 ** 40, true],
    );
    assert.deepEqual(shelf.fields.slice(3).map(typed), [
      '@Marked Map<String, ? extends U[]> items',
      '@Nullable String label',
      'List<String> labels',
    ]);
  });

  it('reads parameter names and annotations', () => {
    assert.deepEqual(shelf.constructors.map(signature), ['public Shelf <init>(long depth, @Marked T first, @Nullable String[] rest)']);
    assert.ok(shelf.constructors[0].isVarargs);
  });

  it('drops lambdas and bridges, but for one that exposes a method of a package-private class', () => {
    assert.deepEqual(shelf.methods.map(signature), [
      'public List<T> get()',
      'private N pick(List<? super N> from)',
      'public void setWidth(int )',
    ]);
    assert.equal(display(erasure(shelf.methods[1].returns)), 'Number');
  });

  it('reads member types as source spells them', () => {
    assert.deepEqual(shelf.memberTypes, ['sample.Shelf$Size', 'sample.Shelf$Drawer', 'sample.Shelf$Slot']);
    const members = shelf.memberTypes.map((name) => library.find(name));
    assert.deepEqual(
      members.map((each) => [each.kind, each.isStatic, each.enclosing, signature(each.constructors[0])]),
      [
        ['enum', true, 'sample.Shelf', 'private Shelf.Size <init>(int litres)'],
        ['class', false, 'sample.Shelf', 'public Shelf.Drawer <init>(@Marked String handle)'],
        ['record', true, 'sample.Shelf', 'protected Shelf.Slot <init>(int row, List<String> tags)'],
      ],
    );
    assert.deepEqual(
      members[0].fields.map((each) => [each.name, each.isEnumConstant]),
      [
        ['SMALL', true],
        ['LARGE', true],
      ],
    );
  });

  it("reads an annotation type's defaults", () => {
    const marked = library.find('sample.Marked');
    assert.equal(marked.kind, 'annotation');
    assert.deepEqual(
      marked.methods.map((each) => plain(each.defaultValue)),
      [[], 'int[]', 'SMALL', -1, true, '@java.lang.Deprecated(2)'],
    );
  });
});
