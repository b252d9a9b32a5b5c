package bookshop.catalog;

import java.util.HashMap;
import java.util.Map;

public class InMemoryBookRepository implements BookRepository {
  private final Map<String, Integer> prices = new HashMap<>();

  public void load() {
    prices.put("Emma", 899);
    prices.put("Middlemarch", 1250);
  }

  @Override
  public boolean has(String title) {
    return prices.containsKey(title);
  }

  @Override
  public int netCents(String title) {
    return prices.get(title);
  }
}
