package kiosk;

public class Printer {
}
