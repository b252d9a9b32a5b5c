package bookshop.payment;

import org.springframework.stereotype.Component;

@Component
public class CardGateway implements PaymentGateway {
  @Override
  public String charge(int cents) {
    return cents + " cents charged to your card";
  }
}
