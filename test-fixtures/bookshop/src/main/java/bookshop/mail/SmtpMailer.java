package bookshop.mail;

/** Only says what it would send. */
public class SmtpMailer implements Mailer {
  private String host;
  private int port;

  public void setHost(String host) {
    this.host = host;
  }

  public void setPort(int port) {
    this.port = port;
  }

  @Override
  public void send(String to, String text) {
    System.out.println("Through " + host + ":" + port + " to " + to + ": " + text);
  }
}
