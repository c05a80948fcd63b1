// Plays a test into the decompressor and holds it to what the SystemC model did: every bit that
// enters a chain, the edge on which each step of the chains ends, and the tester's cycle count.
// If there is a compactor, it also plays what left the model's chains, and strobes the out pins.
//
// It reads the test from files as it runs, so one compiled netlist takes any test that fits.
// README.txt describes the files.
`ifndef SYNTHESIS
module tester #(
    parameter PINS = 4,
    parameter CHAINS = 4,
    parameter DECODERS = 1,
    parameter OUT_PINS = 1,
    parameter HAS_COMPACTOR = 0
) (
    output reg                 reset_n,
    output reg                 tester_clock,
    output reg  [    PINS-1:0] pins,
    input  wire [DECODERS-1:0] ready,
    output reg                 decoder_clock,
    input  wire                refused,
    output reg                 shift_clock,
    output reg                 scan_enable,
    output reg                 unload,
    output reg                 hold,
    input  wire                chain_enable,
    input  wire [  CHAINS-1:0] scan_in,
    input  wire                sets_mask,
    output reg  [  CHAINS-1:0] scan_out,
    input  wire [OUT_PINS-1:0] responses
);
  localparam [7:0] LOAD = "l", UNLOAD = "u", END = 0;  // any other step captures

  localparam LINE_BYTES = (PINS + 3) / 4 + 1;

  integer vectors, slices, steps, unloaded, strobes;  // files
  integer played[0:DECODERS-1];  // vectors, which each decoder takes at its own pace

  // test.txt
  reg [63:0] tester_hz, decoder_hz, shift_hz, open_loop, response_cycles, expected_cycles;
  reg [63:0] signature_cycles, holds_words;

  // Time is counted in units of 1 / (tester_hz * decoder_hz * shift_hz) seconds, so that every edge
  // falls on a whole number and edges that coincide do so exactly.
  reg [127:0] tester_period, decoder_period, shift_period;
  reg [127:0] to_tester, to_decoder, to_shift;  // until each clock's next edge
  reg tester_edge, decoder_edge, shift_edge;  // at this instant

  reg [63:0] tester_cycles = 0, shift_cycles = 0, loads = 0;
  reg [63:0] responses_left = 0;  // tester edges until the last shift's response has left
  reg [7:0] step;
  reg [63:0] step_left, step_end;
  reg [PINS-1:0] words = 0;
  reg over = 0;
  reg chains_moved = HAS_COMPACTOR;
  reg [63:0] strobe_cycle = 0;  // 0 after the last
  reg [OUT_PINS-1:0] strobed, expected_response;

  function automatic integer open_file(input string name);
    open_file = $fopen(name, "r");
    if (open_file == 0) $fatal(1, "FAIL: cannot read %s; run this in the folder that holds it", name);
  endfunction

  task open_test;
    integer file;
    file = open_file("test.txt");
    if ($fscanf(file, " tester_hz %d decoder_hz %d shift_hz %d", tester_hz, decoder_hz, shift_hz) != 3)
      $fatal(1, "FAIL: test.txt does not start with the three clocks");
    if ($fscanf(file, " open_loop %d response_cycles %d tester_cycles %d", open_loop, response_cycles,
                expected_cycles) != 3)
      $fatal(1, "FAIL: test.txt is incomplete");
    if ($fscanf(file, " signature_cycles %d holds_words %d", signature_cycles, holds_words) != 2)
      $fatal(1, "FAIL: test.txt is incomplete");
    tester_period = 128'(decoder_hz) * 128'(shift_hz);
    decoder_period = 128'(tester_hz) * 128'(shift_hz);
    shift_period = 128'(tester_hz) * 128'(decoder_hz);
    {to_tester, to_decoder, to_shift} = {tester_period, decoder_period, shift_period};

    slices = open_file("slices.txt");
    steps = open_file("steps.txt");
    vectors = open_file("program.txt");
    for (integer i = 0; i < DECODERS; i++) played[i] = 0;
    if (HAS_COMPACTOR) begin
      unloaded = open_file("unloaded.txt");
      strobes  = open_file("strobes.txt");
      next_strobe();
    end
  endtask

  task next_strobe;
    if ($fscanf(strobes, "%d %h %h", strobe_cycle, strobed, expected_response) != 3) strobe_cycle = 0;
  endtask

  task check_response;
    if ((responses & strobed) !== expected_response)
      $fatal(1, "FAIL: after tester edge %0d the out pins show %b, and in the model %b under %b",
             tester_cycles, responses, expected_response, strobed);
    next_strobe();
  endtask

  // Puts the next word on the pins of each of these decoders; padding once the program has ended.
  task next_words(input [DECODERS-1:0] decoders);
    integer first, count;
    reg [PINS-1:0] vector, share;
    first = 0;
    for (integer i = 0; i < DECODERS; i++) begin
      count = (PINS + DECODERS - 1 - i) / DECODERS;
      if (decoders[i]) begin
        if (DECODERS > 1)
          if ($fseek(vectors, played[i] * LINE_BYTES, 0) != 0) $fatal(1, "FAIL: cannot seek");
        if ($fscanf(vectors, "%h", vector) != 1) vector = holds_words != 0 ? words : 0;
        share = ~({PINS{1'b1}} << count) << first;
        words = words & ~share | vector & share;
        played[i]++;
      end
      first += count;
    end
  endtask

  task next_step;
    if ($fscanf(steps, " %c %d %d", step, step_left, step_end) != 3) step = END;
  endtask

  function automatic sends_response(input [7:0] kind);
    sends_response = kind == UNLOAD || kind == LOAD && loads > 0;
  endfunction

  task find_edges;
    reg [127:0] gap;
    gap = to_tester < to_decoder ? to_tester : to_decoder;
    if (to_shift < gap) gap = to_shift;
    {tester_edge, decoder_edge, shift_edge} = {to_tester == gap, to_decoder == gap, to_shift == gap};
    to_tester = tester_edge ? tester_period : to_tester - gap;
    to_decoder = decoder_edge ? decoder_period : to_decoder - gap;
    to_shift = shift_edge ? shift_period : to_shift - gap;
  endtask

  task check_slice;
    reg [CHAINS-1:0] expected;
    if ($fscanf(slices, "%h", expected) != 1) $fatal(1, "FAIL: slices.txt ends early");
    if (scan_in !== expected)
      $fatal(1, "FAIL: in pattern %0d the chains take %h on shift edge %0d, and in the model %h",
             loads + 1, scan_in, shift_cycles, expected);
  endtask

  task clock_chains;
    shift_cycles++;
    if (step != END && chain_enable === 1) begin
      if (step == LOAD) check_slice();
      if (sends_response(step)) responses_left = response_cycles;
      if (step == LOAD || step == UNLOAD) chains_moved = HAS_COMPACTOR && !sets_mask;
      step_left--;
    end
    if (step != END && (step_left == 0) != (shift_cycles == step_end))
      $fatal(1, "FAIL: step '%c' after %0d loads has %0d cycles left on shift edge %0d; %s %0d", step,
             loads, step_left, shift_cycles, "the model ends it on edge", step_end);
    if (step != END && step_left == 0) begin
      if (step == LOAD) loads++;
      next_step();
      if (step == END && signature_cycles > 0) responses_left = signature_cycles;
    end
  endtask

  task clock_tester;
    tester_cycles++;
    next_words(open_loop != 0 ? '1 : ready);
    if (responses_left > 0) responses_left--;
    over = step == END && responses_left == 0;
  endtask

  task drive;
    reg [CHAINS-1:0] leaving;
    if (chains_moved) scan_out = $fscanf(unloaded, "%b", leaving) == 1 ? leaving : 0;
    chains_moved = 0;
    pins = words;
    scan_enable = step == LOAD || step == UNLOAD;
    unload = step == UNLOAD;
    hold = responses_left > 0 && sends_response(step);
  endtask

  // Each instant with an edge takes two time steps, whatever the frequencies. The outputs are read
  // before the edges, and the inputs change after them.
  initial begin
    if ($test$plusargs("vcd")) begin
      $dumpfile("waves.vcd");
      $dumpvars;
    end
    open_test();
    next_words('1);
    next_step();
    drive();
    {tester_clock, decoder_clock, shift_clock, reset_n} = 4'b0001;
    #1 reset_n = 0;
    #1 reset_n = 1;
    while (!over) begin
      #1 find_edges();
      if (refused !== 0) $fatal(1, "FAIL: a decoder refused its input by tester cycle %0d", tester_cycles);
      if (shift_edge) clock_chains();
      if (tester_edge) clock_tester();
      {tester_clock, decoder_clock, shift_clock} = {tester_edge, decoder_edge, shift_edge};
      #1 {tester_clock, decoder_clock, shift_clock} = 0;
      if (tester_edge && tester_cycles == strobe_cycle) check_response();
      drive();
    end
    if (strobe_cycle != 0) $fatal(1, "FAIL: strobes.txt goes on after the test");
    $display("tester_cycles %0d", tester_cycles);
    if (tester_cycles != expected_cycles) $fatal(1, "FAIL: the model takes %0d", expected_cycles);
    if ($fscanf(slices, "%h", step_left) == 1) $fatal(1, "FAIL: slices.txt has more than was shifted");
    $display("PASS");
  end
endmodule
`endif
