#include "scenarios/cli/command_line.hpp"

// The SystemC library's own main would print a banner. The bench starts a kernel when it needs one.
int main(int argc, char* argv[]) { return scanfeed::run_command_line({argv + 1, argv + argc}); }
