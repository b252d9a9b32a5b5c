package example.weather;

public interface Forecaster {
  String forecast();
}
