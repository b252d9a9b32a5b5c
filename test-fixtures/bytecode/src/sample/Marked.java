package sample;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface Marked {
  String[] value() default {};
  Class<?> type() default int[].class;
  Shelf.Size size() default Shelf.Size.SMALL;
  long order() default -1;
  boolean lazy() default true;
  Deprecated note() default @Deprecated(since = "2");

  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE_USE)
  @interface Nullable {}
}
