// A weather station's log. This is the source of Symscope's sample, weather.elf.
#include <algorithm>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

namespace stats {

template <class T> T median(std::vector<T> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

template <class T> double mean(const std::vector<T> &values) {
  double sum = 0;
  for (T value : values) sum += value;
  return sum / values.size();
}

}  // namespace stats

namespace sensors {

struct Log {
  std::vector<float> celsius;
  std::vector<int> pascals;
  std::vector<unsigned char> humidity;
};

// Corrections for each of the thermometer's raw values.
extern const short calibration[2048] = {-12, -11, -11, -10, -9, -9, -8, -7};

Log read(std::FILE *from) {
  Log log;
  for (int raw, pascals, humidity; std::fscanf(from, "%d %d %d", &raw, &pascals, &humidity) == 3;) {
    log.celsius.push_back((raw + calibration[raw & 2047]) / 16.0f - 40);
    log.pascals.push_back(pascals);
    log.humidity.push_back(humidity);
  }
  return log;
}

}  // namespace sensors

namespace report {

const char *forecast(int pascals) {
  if (pascals < 99000) return "Stormy: bring the washing in, and tie down the garden chairs.";
  if (pascals < 101000) return "Changeable: take a coat, whatever the sky looks like now.";
  return "Fair: a good day to clean the rain gauge.";
}

void text(const sensors::Log &log) {
  std::printf("%.1f C, %.0f %% humid\n", stats::median(log.celsius), stats::mean(log.humidity));
  std::puts(forecast(stats::median(log.pascals)));
}

// weather-before.elf was built without this part.
#ifndef BEFORE
void json(const sensors::Log &log) {
  std::map<std::string, double> fields;
  fields["celsius"] = stats::mean(log.celsius);
  fields["pascals"] = stats::mean(log.pascals);
  fields["humidity"] = stats::median(log.humidity);
  char before = '{';
  for (const auto &[name, value] : fields) {
    std::printf("%c\"%s\":%g", before, name.c_str(), value);
    before = ',';
  }
  std::puts("}");
}
#endif

}  // namespace report

int main(int count, char **) {
  const sensors::Log log = sensors::read(stdin);
  if (log.celsius.empty()) return 1;
#ifndef BEFORE
  if (count > 1) return report::json(log), 0;
#endif
  report::text(log);
}
