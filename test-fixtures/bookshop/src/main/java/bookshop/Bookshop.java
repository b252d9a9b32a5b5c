package bookshop;

import bookshop.orders.Checkout;
import org.springframework.context.support.ClassPathXmlApplicationContext;

public class Bookshop {
  public static void main(String[] args) {
    try (var context = new ClassPathXmlApplicationContext("shop.xml")) {
      context.getBean("checkout", Checkout.class).buy("Emma", "reader@example.com");
    }
  }
}
