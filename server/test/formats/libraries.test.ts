import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { MAX_FILE_BYTES } from '../../src/languages/limits';
import { openLibrary } from '../../src/project/libraries/class-library';
import { jdkLibrary } from '../../src/project/libraries/jdk';
import { SAMPLE_JAR, scratchFiles, zipOf } from './archives';

const shelf = Buffer.from(openLibrary(SAMPLE_JAR).readResource('sample/Shelf.class'));
const FILES = { 'sample/Shelf.class': shelf, 'META-INF/v1.2/é.xml': 'dotted', 'top.xml': 'top', 'sample/beans.xml': '<beans/>' };

function assertHoldsFiles(library) {
  assert.equal(library.find('sample.Shelf').name, 'sample.Shelf');
  assert.equal(library.find('sample.Shelf'), library.find('sample.Shelf'));
  assert.deepEqual(
    [library.find('sample.shelf'), library.find('__proto__'), library.readResource('../top.xml')],
    [undefined, undefined, undefined],
  );
  assert.deepEqual(library.resourceNames(), ['META-INF/v1.2/é.xml', 'sample/beans.xml', 'top.xml']);
  assert.deepEqual(library.resourceNames('META-INF/v1'), ['META-INF/v1.2/é.xml']);
  assert.deepEqual(
    library.resourceNames().map((name) => String(library.readResource(name))),
    ['dotted', '<beans/>', 'top'],
  );
  assert.deepEqual(library.problems, []);
}

describe('libraries', () => {
  const write = scratchFiles();

  it('lists the named types of a package', () => {
    const library = openLibrary(SAMPLE_JAR);
    const names = ['Hidden', 'Marked', 'Marked$Nullable', 'Shelf', 'Shelf$Drawer', 'Shelf$Size', 'Shelf$Slot'].map(
      (name) => `sample.${name}`,
    );
    assert.deepEqual([library.typeNamesIn(''), library.typeNamesIn('sample'), library.typeNamesIn('sam')], [names, names, []]);
    assert.deepEqual([library.hasPackage('sample'), library.hasPackage('sam')], [true, false]);
  });

  for (const [kind, bytes] of Object.entries({
    compressed: zipOf(FILES),
    stored: zipOf(FILES, { isStored: true }),
    Zip64: zipOf(FILES, { isWide: true }),
    commented: zipOf(FILES, { comment: 'x'.repeat(5000) }),
    executable: Buffer.concat([Buffer.from('#!/bin/sh\n'), zipOf(FILES)]),
  })) {
    it(`reads a ${kind} jar`, () => assertHoldsFiles(openLibrary(write('a.jar', bytes))));
  }

  it('reads a class folder with a loop of links', () => {
    for (const [name, content] of Object.entries(FILES)) write(`classes/${name}`, content);
    fs.symlinkSync(write('classes'), write('classes/sample/loop'), 'junction');
    assertHoldsFiles(openLibrary(write('classes')));
  });

  for (const [kind, content, cause] of [
    ['a missing jar', undefined, /does not exist/],
    ['an empty jar', '', /not a zip file/],
    ['a jar cut short', zipOf(FILES).subarray(0, 500), /cut short/],
    ['a damaged class', zipOf({ 'sample/Shelf.class': shelf.subarray(0, 300) }), /Shelf\.class: its constant pool is damaged/],
    ['an entry past the size limit', zipOf({ 'sample/Shelf.class': Buffer.alloc(MAX_FILE_BYTES + 1) }), /limit of 16 MB/],
  ]) {
    it(`names ${kind}`, () => {
      const library = openLibrary(write('bad.jar', content));
      assert.equal(library.find('sample.Shelf'), undefined);
      assert.deepEqual(
        library.problems.map((each) => [each.code, each.place.file]),
        [['unreadable-file', library.path]],
      );
      assert.match(library.problems[0].message, cause);
    });
  }

  it('survives a jar that vanishes', () => {
    const library = openLibrary(write('a.jar', zipOf(FILES)));
    assert.ok(library.hasPackage('sample'));
    fs.rmSync(library.path);
    assert.equal(library.find('sample.Shelf'), undefined);
    assert.match(library.problems[0].message, /does not exist/);
  });

  describe('the JDK', () => {
    // A name of the same length keeps the class file valid.
    const inJdk = Buffer.from(shelf.toString('latin1').replaceAll('sample/', 'java/x/'), 'latin1');

    for (const [file, bytes] of Object.entries({
      'jmods/java.base.jmod': Buffer.concat([Buffer.from('JM\x01\0'), zipOf({ 'classes/java/x/Shelf.class': inJdk })]),
      'lib/ct.sym': zipOf({ '89/java.base/java/x/Old.sig': '', '9AP/java.base/java/x/Shelf.sig': inJdk }),
      'jre/lib/rt.jar': zipOf({ 'java/x/Shelf.class': inJdk }),
    })) {
      it(`is read from ${file}`, () => {
        write(`jdk/${file}`, bytes);
        const launcher = write(`jdk/bin/java${process.platform === 'win32' ? '.exe' : ''}`, '');
        for (const environment of [{ JAVA_HOME: write('jdk') }, { JAVA_HOME: write('gone'), PATH: path.dirname(launcher) }]) {
          const jdk = jdkLibrary(environment);
          assert.deepEqual(jdk.typeNamesIn('java'), ['java.x.Shelf']);
          assert.equal(jdk.find('java.x.Shelf').constructors.length, 1);
        }
      });
    }

    it('may be absent', () => assert.equal(jdkLibrary({}), undefined));
  });
});
