package bookshop.payment;

public interface PaymentGateway {
  /** Returns a line for the receipt. */
  String charge(int cents);
}
