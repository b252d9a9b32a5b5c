import assert from 'node:assert/strict';
import { XMLParser } from 'fast-xml-parser';
import { SyntaxValidator } from 'fast-xml-validator';
import { MAX_ENTITY_NESTING, MAX_NESTING, MAX_XML_NODES, MAX_XML_REFERENCES } from '../../src/languages/limits';
import { parseXml, rootOfXml } from '../../src/languages/xml/parse';
import { attribute } from '../../src/languages/xml/tree';
import { readCases } from '../support/cases';

const parse = (text) => parseXml('/a.xml', text);
const at = (text, place) => text.slice(place.start, place.end);

function wellFormed(text) {
  const { root, problems } = parse(text);
  assert.deepEqual(problems, []);
  return root;
}

/** Such as `beans(bean#a(property) bean#b)`. */
function outline(element) {
  const id = attribute(element, 'id');
  return element.name + (id ? `#${id.text}` : '') + (element.children.length ? `(${element.children.map(outline).join(' ')})` : '');
}

describe('XML', () => {
  it('places every part exactly, after CRLF and emoji', () => {
    const text = "<!-- 😀 -->\r\n<b:a xmlns:b='urn:b'>\r\n\t<c  id = 'x&amp;y' ref=\"z\">hi</c ></b:a>";
    const root = wellFormed(text);
    const [child] = root.children;
    assert.deepEqual(
      [root.namePlace, child.startTag, child.content.place, child.place].map((place) => at(text, place)),
      ['b:a', '<c  id = \'x&amp;y\' ref="z">', 'hi', '<c  id = \'x&amp;y\' ref="z">hi</c >'],
    );
    assert.deepEqual(
      child.attributes.map((each) => [at(text, each.namePlace), at(text, each.place), each.text]),
      [
        ['id', 'x&amp;y', 'x&y'],
        ['ref', 'z', 'z'],
      ],
    );
  });

  it('resolves namespaces by scope', () => {
    const root = wellFormed('<a xmlns="urn:a" p:x="1" x="2" xml:lang="en" xmlns:p="urn:p"><p:b xmlns:p="urn:q"/><p:c/><d xmlns=""/></a>');
    assert.deepEqual(
      [root, ...root.children].map((each) => each.namespace),
      ['urn:a', 'urn:q', 'urn:p', ''],
    );
    assert.deepEqual(
      root.attributes.map((each) => `${each.name} ${each.namespace}`),
      ['x urn:p', 'x ', 'lang http://www.w3.org/XML/1998/namespace'],
    );
  });

  it('normalises white space in attributes, but not that of references', () => {
    assert.equal(wellFormed('<a b="1\r\n2\t3\r4&#10;&#x1F600;"/>').attributes[0].text, '1 2 3 4\n😀');
  });

  it('joins text and CDATA around comments', () => {
    assert.equal(wellFormed('<a>1\r\n<!-- <b/> --><![CDATA[<c>&amp;\r]]><?pi x?>&lt;</a>').content.text, '1\n<c>&amp;\n<');
  });

  it('expands internal entities, with the elements that they hold placed at the reference', () => {
    const text = '<!DOCTYPE a [<!-- ]> --><!ENTITY __proto__ "x"><!ENTITY e "<b id=\'&__proto__;&#121;\'/>">]><a>&e;</a>';
    const root = wellFormed(text);
    assert.equal(outline(root), 'a(b#xy)');
    assert.equal(at(text, root.children[0].attributes[0].place), '&e;');
  });

  it('says that an external entity is unread, and reads the rest', () => {
    const { root, problems } = parse('<!DOCTYPE a [<!ENTITY e SYSTEM "more.xml">]><a>&e;<b/>&e;</a>');
    assert.deepEqual(
      problems.map((each) => [each.code, each.severity]),
      [['incomplete-context', 'information']],
    );
    assert.equal(outline(root), 'a(b)');
  });

  it('reads the cases as fast-xml-parser does', () => {
    const parser = new XMLParser({
      preserveOrder: true,
      ignoreAttributes: false,
      attributeNamePrefix: '',
      removeNSPrefix: true,
      trimValues: false,
    });
    const nameOf = (node) => Object.keys(node).find((key) => key !== ':@');
    const theirs = (nodes) =>
      nodes.filter((node) => /^\w/.test(nameOf(node))).map((node) => [nameOf(node), node[':@']?.id, theirs(node[nameOf(node)])]);
    const ours = (element) => [element.name, attribute(element, 'id')?.text, element.children.map(ours)];
    const texts = readCases()
      .flatMap(({ files }) => Object.entries(files))
      .filter(([name]) => name.endsWith('.xml'))
      .map(([, text]) => text);
    const valid = texts.filter((text) => !parse(text).problems.length && !text.includes('<!ENTITY'));
    assert.ok(valid.length > 100);
    for (const text of valid) {
      assert.equal(SyntaxValidator.validate(text), true, text);
      assert.deepEqual([ours(parse(text).root)], theirs(parser.parse(text)));
    }
  });

  describe('reports the first fault on its text', () => {
    for (const [text, faulty, message] of [
      ['', '', /no root/],
      ['<a><b></a>', 'b', /never closed/],
      ['<a></b></a>', '</b>', /no start tag/],
      ['<a></a', '</a', /not finished/],
      ['<a/><b/>', 'b', /after the end of the root/],
      ['<a/>x', 'x', /outside the root/],
      [' <?xml version="1.0"?><a/>', '<?xml', /very first/],
      ['<?xml encoding="UTF-8"?><a/>', '<?xml', /must have the form/],
      ['<p:a/>', 'p:a', /prefix 'p' is not declared/],
      ['<a p:b="1"/>', 'p:b', /prefix 'p' is not declared/],
      ['<a b="1" b="2"/>', 'b', /twice/],
      [`<a ${[...'bcdefghijkb'].map((name) => `${name}=""`).join(' ')}/>`, 'b', /twice/],
      ['<a xmlns:p="u" xmlns:q="u" p:b="1" q:b="2"/>', 'q:b', /twice/],
      ['<a b="1"c="2"/>', 'c', /space/],
      ['<a xmlns:p="u" p:="1"/>', 'p:', /one name/],
      ['<?xmlversion="1.0"?><a/>', '<?xmlversion', /processing instruction/],
      ['<!DOCTYPE a PUBLIC "id"><a/>', '<!DOCTYPE', /must have the form/],
      ['<a b/>', 'b', /no value/],
      ['<a b=1/>', 'b', /quotes/],
      ['<a b="1 < 2"/>', '<', /&lt;/],
      ['<a b="x?y=1&z=2"/>', '&', /&amp;/],
      ['<a>&nbsp;</a>', '&nbsp;', /not declared/],
      ['<a>&#0;</a>', '&#0;', /not a character/],
      ['<a>\x01</a>', '\x01', /U\+0001/],
      ['<a>]]></a>', ']]>', /not allowed in text/],
      ['<a><!-- -- --></a>', '--', /inside a comment/],
      ['<a><!-- </a>', '<!--', /never closed/],
      ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', '&e;', /itself/],
    ]) {
      it(JSON.stringify(text), () => {
        const { problems } = parse(text);
        assert.deepEqual(
          problems.map((each) => [each.code, at(text, each.place)]),
          [['malformed-xml', faulty]],
        );
        assert.match(problems[0].message, message);
      });
    }
  });

  describe('keeps the beans around a half-typed line', () => {
    for (const [line, expected] of [
      ['<', ''],
      ['<bean', 'bean '],
      ['<bean id="b"', 'bean#b '],
      ['<bean id="b', 'bean#b '],
      ['<bean id="b/>', 'bean#b '],
      ['<bean id="b class="B"/>', 'bean#b '],
      ['<bean id="b" cla/>', 'bean#b '],
      ['<bean id="b">\n    <property name="x"/>', 'bean#b(property) '],
      ['<bean id="b">\n    <property ref="\n  </bean>', 'bean#b(property) '],
      ['<bean id="b"/></bean>', 'bean#b '],
    ]) {
      it(JSON.stringify(line), () => {
        const { root, problems } = parse(`<beans>\n  <bean id="a"/>\n  ${line}\n  <bean id="c">\n    <property/>\n  </bean>\n</beans>`);
        assert.equal(outline(root), `beans(bean#a ${expected}bean#c(property))`);
        assert.equal(problems.length, 1);
      });
    }
  });

  describe('stops at a limit, names it, and keeps what came before', () => {
    const chain = (count, body) => Array.from({ length: count }, (_, n) => `<!ENTITY e${n + 1} "${body(`&e${n};`)}">`).join('');
    for (const [limit, subset, rest] of [
      [/500 levels/, '', '<c>'.repeat(MAX_NESTING)],
      [/750,000 elements/, '', `<c${' d=""'.repeat(MAX_XML_NODES)}/>`],
      [/4,000,000 characters/, `<!ENTITY e0 "${'x'.repeat(1000)}">${chain(9, (inner) => inner.repeat(10))}`, '<c d="&e9;"/>'],
      [/1,000,000 references/, '', '&lt;'.repeat(MAX_XML_REFERENCES + 1)],
      [/40 levels/, `<!ENTITY e0 "x">${chain(MAX_ENTITY_NESTING, (inner) => inner)}`, `&e${MAX_ENTITY_NESTING};`],
    ]) {
      it(limit.source, () => {
        const { root, problems } = parse(`<!DOCTYPE a [${subset}]><a><b/>${rest}</a>`);
        assert.deepEqual(
          problems.map((each) => [each.code, each.severity]),
          [['limit-exceeded', 'warning']],
        );
        assert.match(problems[0].message, limit);
        assert.equal(root.children[0].name, 'b');
      });
    }
  });

  it('sniffs the root past comments and a doctype', () => {
    const doctype = '<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd" [<!ENTITY e "<x/>">]>';
    assert.deepEqual(rootOfXml(`<?xml version="1.0"?><!-- <no/> -->${doctype}<b:beans xmlns:b="urn:b"><c`), {
      name: 'beans',
      namespace: 'urn:b',
      doctype,
    });
    assert.equal(rootOfXml('<!-- <no/>'), undefined);
  });
});
