// Declarations of an entry's options. The host checks users' values against them.
#pragma once

#include <sugi/abi.h>

namespace sugi {

struct FlagOption : sugi_option {
  constexpr FlagOption(const char* option, bool preset, const char* text)
      : sugi_option{sizeof(sugi_option),
                    SUGI_OPTION_FLAG,
                    option,
                    text,
                    preset ? 1.0 : 0.0,
                    0,
                    1,
                    "",
                    ""} {}
};

struct Range {
  double minimum;
  double maximum;
};

struct IntegerOption : sugi_option {
  constexpr IntegerOption(const char* option, double preset, Range range, const char* text)
      : sugi_option{sizeof(sugi_option), SUGI_OPTION_INTEGER, option, text, preset,
                    range.minimum,       range.maximum,       "",     ""} {}
};

struct RealOption : sugi_option {
  constexpr RealOption(const char* option, double preset, Range range, const char* text)
      : sugi_option{sizeof(sugi_option), SUGI_OPTION_REAL, option, text, preset,
                    range.minimum,       range.maximum,    "",     ""} {}
};

struct TextOption : sugi_option {
  constexpr TextOption(const char* option, const char* preset, const char* text)
      : sugi_option{sizeof(sugi_option), SUGI_OPTION_TEXT, option, text, 0, 0, 0, preset, ""} {}
};

/// `words` are separated by spaces, and name the values of `Enum` from 0 up.
template <class Enum>
struct ChoiceOption : sugi_option {
  constexpr ChoiceOption(const char* option, const char* preset, const char* words,
                         const char* text)
      : sugi_option{sizeof(sugi_option), SUGI_OPTION_CHOICE, option, text, 0, 0, 0, preset, words} {
  }
};

/// Its value names a sorter, such as "sorters/barycenter".
struct SorterOption : sugi_option {
  constexpr SorterOption(const char* option, const char* preset, const char* text)
      : sugi_option{sizeof(sugi_option), SUGI_OPTION_SORTER, option, text, 0, 0, 0, preset, ""} {}
};

}  // namespace sugi
