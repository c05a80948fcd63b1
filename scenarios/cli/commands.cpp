#include "scenarios/cli/command.hpp"

namespace scanfeed {

bool command::can_generate() const { return takes(*find_setting("generate-once")); }

const std::vector<command>& commands() {
  static const std::vector<command> all{
      inspect_command(),       //
      compress_command(),      //
      decompress_command(),    //
      run_command(),           //
      advise_command(),        //
      stitch_command(),        //
      sweep_command(),         //
      merge_command(),         //
      compare_command(),       //
      paper_tables_command(),  //
      insert_scan_command(),   //
      generate_command(),      //
      grade_command(),         //
      relax_command(),         //
      export_command(),        //
      rtl_command(),           //
      convert_command(),       //
  };
  return all;
}

}  // namespace scanfeed
