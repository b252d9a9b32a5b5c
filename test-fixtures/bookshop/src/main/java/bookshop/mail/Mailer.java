package bookshop.mail;

public interface Mailer {
  void send(String to, String text);
}
