#include "measure.hpp"

#include <array>
#include <fstream>
#include <thread>

namespace {

std::string processor() {
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);) {
        if (line.starts_with("model name")) {
            return line.substr(line.find(':') + 2);
        }
    }
    return "an unknown processor";
}

#if defined(__AVX512F__)
constexpr const char* instructions = "AVX-512";
#elif defined(__AVX2__)
constexpr const char* instructions = "AVX2";
#elif defined(__SSE2__) || defined(_M_X64)
constexpr const char* instructions = "SSE2";
#elif defined(__aarch64__) || defined(_M_ARM64)
constexpr const char* instructions = "NEON";
#else
constexpr const char* instructions = "no SIMD";
#endif

#if defined(__clang__)
constexpr const char* compiler = __VERSION__;
#elif defined(__GNUC__)
constexpr const char* compiler = "GCC " __VERSION__;
#else
constexpr const char* compiler = "an unknown compiler";
#endif

} // namespace

int main(int argc, char** argv) {
    const std::array<std::pair<std::string, void (*)()>, 6> parts{
        {{"flock", bench::flocks},
         {"single", bench::single_vehicles},
         {"crowd", bench::crowds},
         {"stack", bench::stack},
         {"navmesh", bench::navmesh},
         {"growth", bench::growth}}};
    const std::string only = argc > 1 ? argv[1] : "";
    const auto wanted = [&](const auto& part) { return only.empty() || only == part.first; };
    if (argc > 2 || std::none_of(parts.begin(), parts.end(), wanted)) {
        std::fprintf(stderr,
                     "Usage: veer_bench [flock | single | crowd | stack | navmesh | growth]\n");
        return 2;
    }
    std::printf("\n%s, %u threads; %s; %s\n", processor().c_str(),
                std::thread::hardware_concurrency(), compiler, instructions);
    for (const auto& part : parts) {
        if (wanted(part)) {
            part.second();
        }
    }
}
