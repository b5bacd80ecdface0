#include <charconv>
#include <format>
#include <functional>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <random>
#include <regex>
#include <sstream>

struct Shape {
  virtual ~Shape() = default;
  virtual double area() const = 0;
  virtual std::string name() const { return "a shape"; }
};
template <int N> struct Polygon : Shape {
  double area() const override { return N * 0.43; }
  std::string name() const override { return std::format("a polygon of {:>3} sides, {:.2f}", N, area()); }
};

int main(int argc, char **argv) {
  std::map<std::string, std::function<std::shared_ptr<Shape>()>> makers = {
      {"triangle", [] { return std::make_shared<Polygon<3>>(); }},
      {"square", [] { return std::make_shared<Polygon<4>>(); }},
      {"hexagon", [] { return std::make_shared<Polygon<6>>(); }}};
  std::regex pattern(argv[argc - 1], std::regex::icase);
  std::mt19937 random(argc);
  std::wostringstream wide;
  for (std::string line; std::getline(std::cin, line);)
    for (auto &[word, make] : makers)
      if (std::regex_search(word + line, pattern)) {
        auto shape = make();
        std::cout << std::setw(20) << shape->name() << std::normal_distribution<>()(random) << '\n';
        wide << (dynamic_cast<Polygon<4> *>(shape.get()) ? L"regular" : L"other");
      }
  std::wcerr << wide.str();
}
