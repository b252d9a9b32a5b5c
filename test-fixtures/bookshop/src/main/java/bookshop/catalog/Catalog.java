package bookshop.catalog;

public class Catalog {
  private BookRepository books;
  private PriceList prices;

  public void setBooks(BookRepository books) {
    this.books = books;
  }

  public void setPrices(PriceList prices) {
    this.prices = prices;
  }

  public int quote(String title) {
    if (!books.has(title)) throw new IllegalArgumentException("No such book: " + title);
    return prices.grossCents(title);
  }
}
