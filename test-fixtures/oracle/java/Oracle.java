import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.LogManager;
import java.util.stream.Stream;

/**
 * Compiles applications and starts them on any number of Spring releases, all in one JVM. Its argument is a folder to work in.
 * It reads one command a line, with tabs between the fields, and answers each with one line of JSON.
 */
public class Oracle {
  private final Path workspace;
  private final Map<String, MemoryCompiler> compilers = new HashMap<>();
  private final Map<String, ClassLoader> releases = new HashMap<>();
  private final Map<String, String> sources = new HashMap<>();

  Oracle(Path workspace) {
    this.workspace = workspace;
  }

  public static void main(String[] args) throws Exception {
    PrintStream answers = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    LogManager.getLogManager().reset();
    Oracle oracle = new Oracle(Path.of(args[0]));
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = commands.readLine()) != null; ) answers.println(Json.of(oracle.obey(line.split("\t", -1))));
    System.exit(0); // an application may have left a thread behind
  }

  private Object obey(String[] command) throws Exception {
    switch (command[0]) {
      case "clear" -> clear();
      case "source" -> sources.put(command[1], new String(Base64.getDecoder().decode(command[2]), StandardCharsets.UTF_8));
      case "resource" -> write(workspace.resolve(command[1]), Base64.getDecoder().decode(command[2]));
      case "compile" -> {
        return compilers.computeIfAbsent(command[1], MemoryCompiler::new).compile(sources, workspace.resolve("classes"));
      }
      case "start" -> {
        return start(command[1], command[2], workspace.resolve(command[3]));
      }
      default -> throw new IllegalArgumentException("Unknown command " + command[0]);
    }
    return null;
  }

  private void clear() throws IOException {
    sources.clear();
    try (Stream<Path> files = Files.walk(workspace)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) Files.delete(file);
    }
    Files.createDirectories(workspace.resolve("classes"));
  }

  private static void write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, bytes);
  }

  private Object start(String classpath, String mainClass, Path resources) throws Exception {
    ClassLoader spring = release(classpath);
    URL[] path = {workspace.resolve("classes").toUri().toURL(), Files.createDirectories(resources).toUri().toURL()};
    try (URLClassLoader application = new URLClassLoader(path, spring)) {
      Thread.currentThread().setContextClassLoader(application);
      return spring.loadClass("Verdict").getMethod("of", Class.class).invoke(null, application.loadClass(mainClass));
    } finally {
      Thread.currentThread().setContextClassLoader(Oracle.class.getClassLoader());
    }
  }

  /** A release's jars, with a copy of Verdict that is linked against them. */
  private ClassLoader release(String classpath) throws IOException {
    if (!releases.containsKey(classpath)) {
      List<URL> path = new ArrayList<>(List.of(Oracle.class.getProtectionDomain().getCodeSource().getLocation()));
      for (String jar : classpath.split(File.pathSeparator)) path.add(Path.of(jar).toUri().toURL());
      releases.put(classpath, new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
    }
    return releases.get(classpath);
  }
}
