package bookshop.catalog;

public interface BookRepository {
  boolean has(String title);

  int netCents(String title);
}
