package bookshop.catalog;

public class PriceList {
  private final BookRepository books;
  private final int taxPercent;

  public PriceList(BookRepository books, int taxPercent) {
    this.books = books;
    this.taxPercent = taxPercent;
  }

  public int grossCents(String title) {
    return books.netCents(title) * (100 + taxPercent) / 100;
  }
}
