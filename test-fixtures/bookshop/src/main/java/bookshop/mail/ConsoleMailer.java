package bookshop.mail;

public class ConsoleMailer implements Mailer {
  @Override
  public void send(String to, String text) {
    System.out.println("To " + to + ": " + text);
  }
}
