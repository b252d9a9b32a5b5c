import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles sources that are held in memory, and keeps its jars open between runs. Classes go to disk, where Spring can scan them. */
class MemoryCompiler {
  private static final List<String> OPTIONS =
      List.of("-g", "-parameters", "-nowarn", "-proc:none", "-source", "17", "-target", "17");

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager files = javac.getStandardFileManager(null, null, null);

  MemoryCompiler(String classpath) {
    try {
      files.setLocation(StandardLocation.CLASS_PATH, Stream.of(classpath.split(File.pathSeparator)).map(File::new).toList());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the errors. */
  List<String> compile(Map<String, String> sources, Path classes) throws IOException {
    files.setLocation(StandardLocation.CLASS_OUTPUT, List.of(classes.toFile()));
    var units = sources.entrySet().stream().map(source -> unit(source.getKey(), source.getValue())).toList();
    var messages = new DiagnosticCollector<JavaFileObject>();
    javac.getTask(null, files, messages, OPTIONS, null, units).call();
    return messages.getDiagnostics().stream()
        .filter(message -> message.getKind() == Diagnostic.Kind.ERROR)
        .map(MemoryCompiler::describe)
        .toList();
  }

  private static String describe(Diagnostic<? extends JavaFileObject> message) {
    String place = message.getSource() == null ? "" : message.getSource().getName() + ":" + message.getLineNumber() + ": ";
    return place + message.getMessage(Locale.ROOT);
  }

  private static JavaFileObject unit(String name, String text) {
    return new SimpleJavaFileObject(URI.create("memory:///" + name), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }
    };
  }
}
