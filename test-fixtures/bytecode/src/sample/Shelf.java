package sample;

import java.util.*;
import java.util.function.Supplier;

abstract class Hidden {
  public void setWidth(int width) {}
}

@Marked(value = {"a", "b"}, lazy = false)
public class Shelf<T extends Comparable<T>, U extends T> extends Hidden implements Supplier<List<T>> {
  public static final String NAME = "é\0\uD83D\uDE00";
  public static final long BIG = 1L << 40;
  public static final boolean ON = true;
  @Marked protected Map<String, ? extends U[]> items;
  @Marked.Nullable String label;
  List<@Marked.Nullable String> labels;

  public Shelf(long depth, @Marked("first") T first, String @Marked.Nullable ... rest) {}

  @Override public List<T> get() {
    Runnable lambda = () -> {};
    return new ArrayList<>() {};
  }

  private static <N extends Number> N pick(List<? super N> from) { return null; }

  public enum Size {
    SMALL(1), LARGE(2);
    Size(int litres) {}
  }

  public class Drawer {
    public Drawer(@Marked String handle) {}
  }

  protected record Slot(int row, List<String> tags) {}
}
