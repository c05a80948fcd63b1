#include "scenarios/flow/program/rtl_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

namespace fs = std::filesystem;

// `count` bits as a hexadecimal number, the first bit lowest. All lines of a file are equally long,
// so that the testbench can seek.
std::string hex_line(const bit_string& bits, std::uint64_t first, unsigned count) {
  std::string line(ceil_div(count, 4) + 1, '\n');
  for (unsigned done = 0; done < count; done += 4) {
    line[line.size() - 2 - done / 4] =
        "0123456789abcdef"[bits.read(first + done, std::min(4U, count - done))];
  }
  return line;
}

}  // namespace

rtl_folder::rtl_folder(fs::path path) : path_(std::move(path)), earlier_(path_) {
  if (path_.empty() || path_ == "-") throw input_error("the RTL needs a folder: give -o DIR");
  // Before any long work, for the files that every folder gets.
  for (const char* name : {earlier_files::list_name, "README.txt", "testbench.v", "tester.v"})
    earlier_.check_replaceable(name);
  std::error_code error;
  for (fs::path part = path_;
       part.has_relative_path() && !fs::exists(fs::symlink_status(part, error));
       part = part.parent_path()) {
    made_.push_back(part);
  }
  fs::create_directories(path_, error);
  if (error) throw input_error(path_.string(), "cannot make this folder: " + error.message());
  const output_file trial(path_ / earlier_files::list_name);
}

rtl_folder::~rtl_folder() {
  files_.clear();
  std::error_code not_empty;
  for (const fs::path& part : made_) fs::remove(part, not_empty);
}

output_file& rtl_folder::add(std::string_view name) {
  earlier_.check_replaceable(*names_.emplace(name).first);
  return files_.emplace_back(path_ / name);
}

void rtl_folder::add_design(const decoder_verilog& decoders, const chip_config& chip,
                            const std::vector<text_file>& further) {
  for (const auto& [name, text] : further) add(name).write(text);
  for (const auto& [name, text] : design_files(decoders, chip))
    if (std::ranges::count(further, name, &text_file::name) == 0) add(name).write(text);
}

void rtl_folder::add_test(const chip_config& chip, const rehearsal& test) {
  const compactor_shape shape(chip);
  add("test.txt")
      .write(fmt::format(
          "tester_hz {}\ndecoder_hz {}\nshift_hz {}\nopen_loop {:d}\n"
          "response_cycles {}\ntester_cycles {}\nsignature_cycles {}\nholds_words {:d}\n",
          chip.tester_hz, chip.decoder_hz, chip.shift_hz, chip.flow == flow_control::open_loop,
          shape.response_cycles(), test.tester_cycles, shape.signature_cycles(),
          test.programs.front().holds_words));

  output_file& program = add("program.txt");
  pin_vectors vectors(test.programs);
  for (std::uint64_t left = vectors.size(); left > 0; --left) {
    program.write(hex_line(vectors.next(), 0, chip.pins));
  }

  output_file& slices = add("slices.txt");
  for (std::uint64_t first = 0; first < test.slices.size(); first += chip.chains) {
    slices.write(hex_line(test.slices, first, chip.chains));
  }

  output_file& steps = add("steps.txt");
  for (const auto& [what, cycles, last_edge] : test.steps) {
    steps.write(fmt::format("{} {} {}\n", static_cast<char>(what), cycles, last_edge));
  }
  if (chip.compactor != compactor_kind::assumed) add_responses(chip, test);
}

void rtl_folder::add_responses(const chip_config& chip, const rehearsal& test) {
  output_file& unloaded = add("unloaded.txt");
  std::string line(chip.chains + 1, '\n');
  for (std::uint64_t first = 0; first < test.unloaded.size(); first += chip.chains) {
    for (unsigned chain = 0; chain < chip.chains; ++chain) {
      line[chip.chains - 1 - chain] = test.unloaded[first + chain];
    }
    unloaded.write(line);
  }
  output_file& strobes = add("strobes.txt");
  for (std::size_t index = 0; index < test.strobes.out_pins.size(); ++index) {
    const auto [cycle, pattern, values] = test.strobes.out_pins[index];
    std::string strobed = hex_line(values.care, 0, values.size());
    strobed.back() = ' ';
    strobes.write(fmt::format("{} {}{}", cycle, strobed, hex_line(values.value, 0, values.size())));
  }
}

std::vector<std::string> rtl_folder::commit() {
  std::vector<std::string> warnings = earlier_.keep_edited();
  std::vector<output_file*> all;
  for (output_file& file : files_) all.push_back(&file);
  output_file::commit_together(all);
  files_.clear();
  earlier_.replace_by(names_);
  return warnings;
}

}  // namespace scanfeed
