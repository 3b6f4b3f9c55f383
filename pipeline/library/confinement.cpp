// Graphviz has no hooks for these things, so its libraries' imports of `exit`, `setlocale` and
// `stderr` are bound anew, to stand-ins. On any thread but the confined one, and between calls, the
// stand-ins pass everything on, so a program that uses Graphviz itself sees no difference.
#include "library/confinement.hpp"

#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <clocale>
#include <csetjmp>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <span>
#include <stdexcept>
#include <string_view>

namespace sugi::library {
namespace {

struct Confined {
  std::string& printed;
  std::jmp_buf way_out{};
};

thread_local Confined* confined = nullptr;

[[noreturn]] void exit_instead(int status) {
  if (confined == nullptr) std::exit(status);
  // An exception would run destructors that call Graphviz again. What they own is lost.
  std::longjmp(confined->way_out, 1);  // NOLINT(cert-err52-cpp, modernize-avoid-setjmp-longjmp)
}

const char* set_locale_instead(int category, const char* name) {
  return confined != nullptr ? "C" : std::setlocale(category, name);
}

ssize_t print_instead(void* /*cookie*/, const char* bytes, std::size_t count) try {
  if (confined == nullptr) return static_cast<ssize_t>(std::fwrite(bytes, 1, count, stderr));
  confined->printed.append(bytes, count);
  return static_cast<ssize_t>(count);
} catch (const std::bad_alloc&) {
  return 0;
}

void bind_imports();

// Graphviz loads its painters and engines when it first needs them.
void* load_instead(const char* path) {
  static const auto load =
      reinterpret_cast<void* (*)(const char*)>(dlsym(RTLD_DEFAULT, "lt_dlopen"));
  void* const handle = load(path);
  if (confined != nullptr) bind_imports();
  return handle;
}

// Null for a symbol that stays as it is.
void* stand_in_for(std::string_view symbol) {
  static std::FILE* stream = [] {
    std::FILE* made = fopencookie(nullptr, "w", {.write = print_instead});
    if (made != nullptr) std::setvbuf(made, nullptr, _IONBF, 0);
    return made;
  }();
  if (symbol == "exit") return reinterpret_cast<void*>(exit_instead);
  if (symbol == "setlocale") return reinterpret_cast<void*>(set_locale_instead);
  if (symbol == "lt_dlopen") return reinterpret_cast<void*>(load_instead);
  return symbol == "stderr" && stream != nullptr ? static_cast<void*>(&stream) : nullptr;
}

// One loaded ELF object.
class Object {
 public:
  explicit Object(const dl_phdr_info& info) : base_(info.dlpi_addr) {
    for (const ElfW(Phdr) & header : std::span(info.dlpi_phdr, info.dlpi_phnum)) {
      if (header.p_type == PT_DYNAMIC) dynamic_ = at<ElfW(Dyn)>(header.p_vaddr);
      if (header.p_type != PT_GNU_RELRO) continue;
      sealed_from_ = page_of(base_ + header.p_vaddr);
      sealed_to_ = page_of(base_ + header.p_vaddr + header.p_memsz);
    }
  }

  void bind_imports() const {
    if (value(DT_RELASZ) != 0) bind(DT_RELA, DT_RELASZ);
    if (value(DT_PLTREL) == DT_RELA) bind(DT_JMPREL, DT_PLTRELSZ);
  }

 private:
  static std::uintptr_t page_of(std::uintptr_t address) {
    return address - address % getpagesize();
  }

  // Some loaders have added the base to the addresses in the dynamic section, and some have not.
  template <class T>
  T* at(std::uintptr_t address) const {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return reinterpret_cast<T*>(address < base_ ? base_ + address : address);
  }

  std::uintptr_t value(int tag) const {
    for (const ElfW(Dyn)* item = dynamic_; item != nullptr && item->d_tag != DT_NULL; ++item)
      if (item->d_tag == tag) return item->d_un.d_val;
    return 0;
  }

  void bind(int table, int size) const {
    const auto* symbols = at<const ElfW(Sym)>(value(DT_SYMTAB));
    const auto* names = at<const char>(value(DT_STRTAB));
    for (const ElfW(Rela) & import :
         std::span(at<const ElfW(Rela)>(value(table)), value(size) / sizeof(ElfW(Rela)))) {
      const auto index =
          sizeof(void*) == 8 ? ELF64_R_SYM(import.r_info) : ELF32_R_SYM(import.r_info);
      if (index == 0) continue;
      if (void* stand_in = stand_in_for(names + symbols[index].st_name))
        write(base_ + import.r_offset, stand_in);
    }
  }

  void write(std::uintptr_t slot, void* pointer) const {
    if (*at<void*>(slot) == pointer) return;
    const bool sealed = slot >= sealed_from_ && slot < sealed_to_;
    void* const page = at<void>(page_of(slot));
    if (sealed && mprotect(page, 1, PROT_READ | PROT_WRITE) != 0) return;
    std::atomic_ref(*at<void*>(slot)).store(pointer);
    if (sealed) mprotect(page, 1, PROT_READ);
  }

  std::uintptr_t base_;
  const ElfW(Dyn) * dynamic_ = nullptr;
  std::uintptr_t sealed_from_ = 0;  // the pages that the loader has made read-only
  std::uintptr_t sealed_to_ = 0;
};

int bind_if_graphviz(dl_phdr_info* info, std::size_t /*size*/, void* /*data*/) {
  constexpr std::array<std::string_view, 7> libraries{"libgvc.",       "libgvplugin_", "libcgraph.",
                                                      "libcdt.",       "libpathplan.", "libxdot.",
                                                      "libfontconfig."};
  std::string_view name = info->dlpi_name;
  name.remove_prefix(name.rfind('/') + 1);
  if (std::ranges::any_of(libraries, [&](std::string_view it) { return name.starts_with(it); }))
    Object(*info).bind_imports();
  return 0;
}

void bind_imports() { dl_iterate_phdr(bind_if_graphviz, nullptr); }

// False if Graphviz called exit.
bool completes(const std::function<void()>& action) {
  if (setjmp(confined->way_out) != 0) return false;  // NOLINT(cert-err52-cpp, modernize-*)
  action();
  return true;
}

}  // namespace

void confine(const std::function<void()>& action, std::string& printed) {
  static bool gave_up = false;
  if (gave_up) throw std::runtime_error("Graphviz gave up on an earlier graph, and cannot go on");
  static const locale_t plain = [] {
    bind_imports();
    return newlocale(LC_ALL_MASK, "C", nullptr);
  }();
  Confined state{printed};
  confined = &state;
  const auto leave = [earlier = uselocale(plain)](Confined* /*state*/) {
    uselocale(earlier);
    confined = nullptr;
  };
  const std::unique_ptr<Confined, decltype(leave)> leaving(&state, leave);
  gave_up = !completes(action);
  if (gave_up) throw std::runtime_error("Graphviz gave up; the warnings may say why");
}

}  // namespace sugi::library
