package bookshop.orders;

import bookshop.catalog.Catalog;
import bookshop.mail.Mailer;
import bookshop.payment.PaymentGateway;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;

@Service
public class Checkout {
  private final Catalog catalog;
  private final Mailer receipts;

  @Autowired
  private PaymentGateway gateway;

  public Checkout(Catalog catalog, Mailer receipts) {
    this.catalog = catalog;
    this.receipts = receipts;
  }

  public void buy(String title, String customer) {
    receipts.send(customer, title + ": " + gateway.charge(catalog.quote(title)));
  }
}
