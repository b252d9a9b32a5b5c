package bookshop.payment;

import org.springframework.stereotype.Component;

@Component
public class InvoiceGateway implements PaymentGateway {
  @Override
  public String charge(int cents) {
    return cents + " cents due within 30 days";
  }
}
