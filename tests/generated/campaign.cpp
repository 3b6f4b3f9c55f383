#include "generated/campaign.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cctype>
#include <csignal>
#include <cstring>
#include <map>

#include "engine/files.hpp"
#include "generated/dice.hpp"
#include "generated/draw.hpp"

namespace sugi::testing {
namespace {

// Of processor time, which a busy machine does not stretch. No sample needs a tenth of it.
constexpr int seconds_until_hung = 60;
// A child ends after this many samples, and what Graphviz has leaked with it.
constexpr std::uint64_t samples_per_child = 200;

Sample sample_of(const Campaign& campaign, std::uint64_t seed) {
  Sample sample = campaign.language.generate(seed);
  const engine::Words names = presets().preset_names();
  sample.preset = !campaign.preset.empty() ? campaign.preset
                  : seed % 2 == 0          ? "default"
                                           : names[seed / 2 % names.size()];
  const Dice dice(seed);
  sample.threads = dice.uses("threads", 0.05) ? 3 : 1;
  sample.out_of_time = dice.uses("no time", 0.03);
  return sample;
}

// This preset refuses the heaviest edges with an error that says to lower the option.
engine::Words overrides_for(const Sample& sample) {
  if (sample.preset == "jeffries-hill-climbing") return {"weights/attribute.scale=0.025"};
  return {};
}

void draw_and_check(const Language& language, const Sample& sample) {
  const itimerval timer{.it_value = {seconds_until_hung, 0}};
  setitimer(ITIMER_PROF, &timer, nullptr);
  job::Settings settings{.run = {.threads = sample.threads}, .overrides = overrides_for(sample)};
  if (sample.out_of_time) settings.run.deadline = engine::after(0);
  if (sample.preset != "default") settings.pipeline = &presets().preset(sample.preset, "");
  if (!sample.hint.parts.empty()) {
    settings.graphviz.hint = sample.hint.text();
    settings.graphviz.hint_name = "hint";
  }
  job::Input input{{"sample", sample.input.text()}, job::find_reader(language.name, "")};
  language.check(sample, draw(std::move(input), sample.formats, std::move(settings)));
}

// Empty if `work` returns. Otherwise its first line says why not, and more may follow.
std::string failure_of(const std::function<void()>& work) {
  const engine::FileDescriptor messages(memfd_create("messages", 0));
  const pid_t child = fork();
  if (child < 0) engine::fail_with_errno("can't fork");
  if (child == 0) {
    const rlimit no_core{};
    setrlimit(RLIMIT_CORE, &no_core);
    dup2(messages.get(), STDERR_FILENO);
    try {
      work();
    } catch (const std::exception& error) {
      engine::write_all(STDERR_FILENO, error.what());
      _exit(1);
    }
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  lseek(messages.get(), 0, SEEK_SET);
  std::string said = engine::read_all(messages.get(), "messages", engine::Limits().bytes);
  if (WIFEXITED(status)) return status == 0 || !said.empty() ? said : "exit without a message";
  if (WTERMSIG(status) == SIGPROF) return "no end";
  // A sanitizer's summary tells one crash from another.
  const std::size_t summary = std::min(said.find("SUMMARY: "), said.size());
  return strsignal(WTERMSIG(status)) +
         (" " + said.substr(summary, said.find('\n', summary) - summary)) + "\n" +
         said.substr(0, said.find("Shadow bytes"));
}

// The first line, less all that names a node or an edge.
std::string kind_of(const std::string& failure) {
  engine::Words words = engine::split(failure.substr(0, failure.find('\n')));
  std::erase_if(words, [](const std::string& word) {
    return word == "->" || word == "--" ||
           (word.find('/') == std::string::npos &&
            std::ranges::any_of(word, [](unsigned char letter) { return std::isdigit(letter); }));
  });
  return engine::join(words, " ");
}

std::string as_command(const Language& language, const Sample& sample) {
  std::string command = "sugi --check --from " + language.name;
  for (const std::string& format : sample.formats) command += " -T" + format;
  if (sample.preset != "default") command += " --pipeline " + sample.preset;
  for (const std::string& setting : overrides_for(sample)) command += " --set " + setting;
  if (sample.threads > 1) command += " --threads " + std::to_string(sample.threads);
  if (sample.out_of_time) command += " --time-limit 0";
  if (!sample.hint.parts.empty()) command += " --hint <(echo '" + sample.hint.text() + "')";
  return command + " <<'END'\n" + sample.input.text() + "\nEND\n";
}

std::string shrunk_report(const Language& language, Sample sample, const std::string& failure) {
  std::string last;
  const auto still_fails = [&] {
    std::string now = failure_of([&] { draw_and_check(language, sample); });
    if (now.empty() || kind_of(now) != kind_of(failure)) return false;
    last = std::move(now);
    return true;
  };
  if (!still_fails()) return failure + "\nIt fails only after the seeds before it.\n";
  const auto try_change = [&](const auto& change) {
    const Sample before = sample;
    change();
    if (!still_fails()) sample = before;
  };
  try_change([&] { sample.preset = "default"; });
  try_change([&] { sample.formats.resize(1); });
  try_change([&] { sample.threads = 1; });
  try_change([&] { sample.out_of_time = false; });
  try_change([&] { sample.hint.parts.clear(); });
  // Each try at a hang would take its full time.
  if (failure != "no end") {
    shrink(sample.input, still_fails);
    shrink(sample.hint, still_fails);
  }
  return last + "\n" + as_command(language, sample);
}

}  // namespace

Findings run(const Campaign& campaign) {
  // Children inherit the plugins and fonts, and tell through this page which seed they are at.
  presets();
  graphviz::warm_up();
  static auto& seed = *static_cast<std::atomic<std::uint64_t>*>(mmap(
      nullptr, sizeof(std::uint64_t), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));

  struct Kind {
    std::string seeds;
    std::string first;
  };
  std::map<std::string, Kind> kinds;
  Findings findings;
  const std::uint64_t end = campaign.first_seed + campaign.count;
  for (seed = campaign.first_seed; seed < end;) {
    const std::string failure = failure_of([&] {
      for (const std::uint64_t stop = std::min(end, seed + samples_per_child); seed < stop; ++seed)
        draw_and_check(campaign.language, sample_of(campaign, seed));
    });
    if (failure.empty()) continue;
    const std::uint64_t failed = seed;
    Kind& kind = kinds[kind_of(failure)];
    if (kind.first.empty())
      kind.first = shrunk_report(campaign.language, sample_of(campaign, failed), failure);
    kind.seeds += " " + std::to_string(failed);
    ++findings.failed;
    seed = failed + 1;
  }
  for (const auto& [name, kind] : kinds)
    findings.reports.push_back("Seeds" + kind.seeds + "\n" + kind.first);
  return findings;
}

}  // namespace sugi::testing
