#pragma once

#include "scenes/types.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

namespace playground {

/// The shortest form with at most `digits` significant digits.
[[nodiscard]] inline std::string decimal(double number, int digits) {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.*g", digits, number);
    return text.data();
}

/// A value, already written out as JSON.
class Json {
public:
    /// Null.
    Json() = default;
    Json(bool truth) : text_(truth ? "true" : "false") {}
    Json(const char* words) : Json(std::string(words)) {}
    Json(const scenes::V& point) : Json(object({{"x", point.x}, {"y", point.y}})) {}

    /// One that is not finite is written as 0, as JSON has no such number.
    template <class Number>
        requires std::is_arithmetic_v<Number>
    Json(Number number) {
        const auto real = static_cast<double>(number);
        text_ = decimal(std::isfinite(real) ? real : 0, 7);
    }

    Json(const std::string& words) : text_("\"") {
        for (const char letter : words) {
            if (letter == '\n') {
                text_ += "\\n";
            } else if (letter == '"' || letter == '\\') {
                text_ += {'\\', letter};
            } else {
                text_ += static_cast<unsigned char>(letter) < ' ' ? '?' : letter;
            }
        }
        text_ += '"';
    }

    [[nodiscard]] static Json object(std::initializer_list<std::pair<const char*, Json>> fields) {
        std::string inside;
        for (const auto& [name, value] : fields) {
            inside += (inside.empty() ? "" : ",") + Json(name).text_ + ':' + value.text_;
        }
        return written('{' + inside + '}');
    }

    template <std::destructible Item, std::invocable<const Item&> Convert>
    [[nodiscard]] static Json array(const std::vector<Item>& items, Convert convert) {
        std::string inside;
        for (const Item& item : items) {
            inside += (inside.empty() ? "" : ",") + Json(convert(item)).text_;
        }
        return written('[' + inside + ']');
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    [[nodiscard]] static Json written(std::string text) {
        Json json;
        json.text_ = std::move(text);
        return json;
    }

    std::string text_ = "null";
};

} // namespace playground
