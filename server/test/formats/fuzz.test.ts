import assert from 'node:assert/strict';
import fs from 'node:fs';
import fc from 'fast-check';
import { readClass } from '../../src/languages/bytecode/class-file';
import { parsePropertyFile } from '../../src/languages/properties/parse';
import { decode } from '../../src/languages/text/decode';
import { parseXml, rootOfXml } from '../../src/languages/xml/parse';
import { openLibrary } from '../../src/project/libraries/class-library';
import { SAMPLE_JAR, scratchFiles } from './archives';

const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

const XML = `<?xml version="1.0"?>
<!DOCTYPE beans [<!ENTITY name "till"><!ENTITY bean "<bean id='&name;'/>"><!-- note -->]>
<beans xmlns="urn:beans" xmlns:p='urn:p'>
  <bean id="shop" p:till-ref='&name;' p:sign="&#x1F600;&amp;">
    <value>a<![CDATA[<b>]]><?pi x?></value>
  </bean>
  <!-- <bean/> -->&bean;
</beans>`;
const PROPERTY_FILES = {
  'a.properties': 'a = b\\\r\n  c\n#---\nd\\ e:\\u00e9\n! f\ng',
  'a.yml': 'a: &a\n  b: [1, "x", {c: d}]\n  ? e\n  : |\n    f\n---\ng: &g {h: !!str \'i\'}\nj:\n  <<: *g\n  k:\n    - *g # l\n',
};
const PIECES = [...'<>/"\'&;=:!?-[]{}#%*\\ \t\r\nx\0', '<!--', '-->', ']]>', '</bean>', '<bean ', '&bean;', '\ud83d', '---'];

const prefixesOf = (whole) => Array.from({ length: whole.length + 1 }, (_, length) => whole.slice(0, length));
const editsOf = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom('', ...PIECES)), { minLength: 1, maxLength: 6 })
    .map((edits) => edits.reduce((edited, [at, cut, piece]) => edited.slice(0, at) + piece + edited.slice(at + cut), text));
const damageTo = (bytes) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 6 })
    .map((changes) => changes.reduce((copy, [at, byte]) => copy.fill(byte, at, at + 1), Buffer.from(bytes)));

function assertWithin(text, ...places) {
  for (const { start, end } of places)
    assert.ok(start >= 0 && start <= end && end <= text.length, `${start}-${end} in ${JSON.stringify(text)}`);
}

function checkXml(text) {
  const { root, problems } = parseXml('/a.xml', text);
  rootOfXml(text);
  assert.ok(root || problems.length);
  assertWithin(text, ...problems.map((each) => each.place));
  const elements = root ? [root] : [];
  for (const { place, startTag, namePlace, content, attributes, children } of elements) {
    assertWithin(text, place, startTag, namePlace, content.place, ...attributes.flatMap((each) => [each.place, each.namePlace]));
    elements.push(...children);
  }
}

function checkProperties(file, text) {
  const { documents, problems } = parsePropertyFile(file, text);
  assertWithin(text, ...[...problems, ...documents.flat().flatMap(({ key, value }) => [key, value])].map((each) => each.place));
}

function checkClass(bytes) {
  const causes = [];
  const type = readClass('/A.class', bytes, (cause) => causes.push(cause));
  const members = type && [...type.constructors, ...type.methods, ...type.fields];
  assert.equal(causes.length > 0, !members || type.hasUnreadMembers);
}

describe('broken input gives a result with places inside the file', () => {
  const write = scratchFiles();

  it('XML', () => {
    prefixesOf(XML).forEach(checkXml);
    assert.ok(
      prefixesOf(XML)
        .slice(0, -1)
        .every((text) => parseXml('/a.xml', text).problems[0].code === 'malformed-xml'),
    );
    fc.assert(fc.property(editsOf(XML), checkXml), SETTINGS);
  });

  for (const [file, sample] of Object.entries(PROPERTY_FILES)) {
    it(file, () => {
      for (const text of prefixesOf(sample)) checkProperties(file, text);
      fc.assert(
        fc.property(editsOf(sample), (text) => checkProperties(file, text)),
        SETTINGS,
      );
    });
  }

  it('any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array(), fc.constantFrom('a.xml', 'A.java'), (bytes, file) => {
        const { text, problem } = decode(file, bytes);
        if (problem) assertWithin(text, problem.place);
        else assert.ok(text.length <= bytes.length);
      }),
      SETTINGS,
    );
  });

  it('class files', () => {
    const bytes = openLibrary(SAMPLE_JAR).readResource('sample/Shelf.class');
    prefixesOf(bytes).forEach(checkClass);
    fc.assert(fc.property(damageTo(bytes), checkClass), SETTINGS);
  });

  it('jars', () => {
    fc.assert(
      fc.property(damageTo(fs.readFileSync(SAMPLE_JAR)), (bytes) => {
        const library = openLibrary(write('a.jar', bytes));
        for (const name of library.typeNamesIn('')) assert.equal(library.find(name)?.name ?? name, name);
        assert.ok(library.problems.every(({ message }) => message.includes(library.path)));
      }),
      { ...SETTINGS, numRuns: SETTINGS.numRuns / 3 },
    );
  });
});
