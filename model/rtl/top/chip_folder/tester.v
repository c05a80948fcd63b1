// A tester. It plays test.stil into the chip's pins, with that file's own waveforms, and compares
// what the file expects. It knows nothing else of the test, so the file may be changed or replaced.
//
// It reads the part of STIL that `scanfeed export` writes: groups, waveform tables, and the
// statements W, C, V and Loop. A unit of time is a picosecond.
`ifndef SYNTHESIS
// verilator lint_off WIDTH
module scanfeed_tester #(
    parameter PINS = 1,  // in the order of pins.txt, whose first is the tester's clock
    parameter FIRST_DESIGN_PIN = PINS,
    parameter signed [63:0] SETUP_VECTORS = 0,  // before the first tester cycle
    // Clocks that the file cannot give, which run freely beside the pins, and their frequencies.
    parameter CLOCKS = 0,
    parameter signed [63:0] TESTER_HZ = 1, FIRST_HZ = 1, SECOND_HZ = 1
) (
    output reg  [     1:0] free_clocks,
    output reg  [PINS-1:0] levels,
    output reg  [PINS-1:0] driven,
    input  wire [PINS-1:0] sensed
);
  `include "stil_tokens.vh"
  `include "stil_definitions.vh"

  localparam MOST_LOOPS = 16, MOST_REPORTED = 10;

  integer current = -1;  // table
  reg [PINS-1:0] pins_with[0:127];  // each character
  reg [6:0] character_of[0:PINS-1];
  reg signed [63:0] cycles = -SETUP_VECTORS;
  reg [63:0] compared = 0, mismatches = 0;
  integer first_failing_pattern = 0;

  // All that happens at one time is gathered in these, and then applied at once.
  reg [PINS-1:0] next_levels = 0, next_driven = '1;
  reg [1:0] next_clocks = 0;
  real now = 0;  // from the start of this cycle

  // A free clock's next change, after this cycle's tester edge, in units of 1 / (2 * hz) of a cycle.
  // So edges that coincide do so exactly. All clocks start one period before the first tester edge.
  reg signed [63:0] change[0:1];
  real risen[0:1];

  function automatic signed [63:0] hz(input integer clock);
    hz = clock == 0 ? FIRST_HZ : SECOND_HZ;
  endfunction

  // A pulse ends before its cycle does, and one that begins just then belongs to the next.
  function automatic real time_of_change(input integer clock);
    real steps, steps_a_cycle, latest;
    steps = change[clock];
    steps_a_cycle = 2 * hz(clock);
    time_of_change = clock_rise[current] + period[current] * steps / steps_a_cycle;
    latest = (risen[clock] + period[current]) / 2;
    if (next_clocks[clock] && time_of_change > latest) time_of_change = latest;
    else if (!next_clocks[clock] && time_of_change == period[current]) time_of_change = 1e99;
  endfunction

  task wait_until(input real at);
    reg [63:0] delay;
    if (at > now) begin
      {free_clocks, levels, driven} = {next_clocks, next_levels, next_driven};
      // verilator lint_off REALCVT
      delay = at - now < 1 ? 1 : at - now;
      #(delay) now = at;
    end
  endtask

  task run_until(input real at);
    integer first;
    if (CLOCKS > 0)
      do begin
        first = CLOCKS > 1 && time_of_change(1) < time_of_change(0) ? 1 : 0;
        if (time_of_change(first) > at) first = -1;
        else begin
          wait_until(time_of_change(first));
          risen[first] = now;
          next_clocks[first] = !next_clocks[first];
          change[first] = change[first] + TESTER_HZ;
        end
      end while (first >= 0);
    wait_until(at);
  endtask

  function automatic integer pattern_on(input integer pin);
    pattern_on = pin < FIRST_DESIGN_PIN ? unloaded_pattern : applied_pattern;
  endfunction

  task report(input integer pin, input expected);
    integer list;
    reg [8*200-1:0] name;
    list = $fopen("pins.txt", "r");
    repeat (pin + 1) if ($fscanf(list, "%s", name) != 1) name = "?";
    $fclose(list);
    $write("cycle %0d", cycles + 1);
    if (pattern_on(pin) >= 0) $write(", pattern %0d", pattern_on(pin));
    $display(": %0s is %b instead of %b", name, sensed[pin], expected);
  endtask

  task strobe(input [PINS-1:0] pins, input expected);
    for (integer pin = 0; pins >> pin != 0; pin++)
      if (pins[pin]) begin
        compared++;
        if (sensed[pin] !== expected) begin
          if (mismatches == 0) first_failing_pattern = pattern_on(pin);
          if (mismatches < MOST_REPORTED) report(pin, expected);
          mismatches++;
        end
      end
  endtask

  task play_cycle;
    reg [PINS-1:0] pins;
    if (current < 0) `FAIL("a vector needs a W before it");
    for (integer i = first_event[current]; i < first_event[current+1]; i++) begin
      pins = event_pins[i] & pins_with[event_character[i]];
      if (pins != 0) begin
        run_until(event_time[i]);
        case (event_action[i])
          "D": next_levels = next_levels & ~pins;
          "U": next_levels = next_levels | pins;
          "N": next_levels = next_levels & ~pins | pins & {PINS{1'bx}};
          "L", "H": strobe(pins, event_action[i] == "H");
          default: ;
        endcase
        case (event_action[i])
          "D", "U", "N": next_driven = next_driven | pins;
          "Z": next_driven = next_driven & ~pins;
          default: ;
        endcase
      end
    end
    run_until(period[current]);
    now = 0;
    for (integer i = 0; i < CLOCKS; i++) change[i] = change[i] - 2 * hz(i);
    cycles++;
  endtask

  task set_character(input integer pin, input [6:0] character);
    pins_with[character_of[pin]][pin] = 0;
    pins_with[character][pin] = 1;
    character_of[pin] = character;
  endtask

  // As `01 \r4 X;`, for the pin or group of that name.
  task read_values(input integer name);
    integer at, start;
    reg [63:0] count;
    if (name < 0) `FAIL("the chip has no such pin, and the file no such group");
    at = first_member[name];
    count = 1;
    while (letter != ";" && letter != END) begin
      if (letter == "\\") begin
        repeat (2) advance();
        read_number(count);
      end else if (letter <= " ") advance();
      else begin
        start = at;
        while (letter > " " && letter != ";") begin
          set_character(member[at], letter[6:0]);
          at++;
          advance();
        end
        for (integer left = (count - 1) * (at - start); left > 0; left--) begin
          set_character(member[at], character_of[member[start]]);
          at++;
          start++;
        end
        count = 1;
      end
    end
    if (at != first_member[name+1]) `FAIL("the values are too few or too many");
    advance();
  endtask

  task play_pattern;
    reg [7:0] statement;  // its first letter, or 0 between statements
    reg [63:0] name, count, loops_left[0:MOST_LOOPS];
    integer depth, loop_place[0:MOST_LOOPS], loop_line[0:MOST_LOOPS];
    statement = "P";
    depth = 0;
    while (depth >= 0) begin
      read_token();
      if (statement == 0 && kind == "w") begin
        if (word == "V" || word == "C" || word == "W") statement = word[7:0];
        else if (word != "Loop" || depth == MOST_LOOPS) `FAIL("this statement cannot be played");
        else begin
          statement = "L";
          advance();
          read_number(count);
        end
      end else if (statement == 0) begin
        if (kind != "}") `FAIL("expected a statement");
        if (depth > 0 && loops_left[depth] > 1) begin
          loops_left[depth] = loops_left[depth] - 1;
          if ($fseek(file, loop_place[depth], 0) != 0) `FAIL("cannot seek");
          advance();
          line = loop_line[depth];
        end else depth--;
      end else if (kind == "w" || kind == "\"") name = hash;
      else if (kind == "=") read_values(find_name(name));
      else if (kind != "{" || statement == "L" || statement == "P") begin
        if (statement == "V") play_cycle();
        if (statement == "W") begin
          current = -1;
          for (integer i = 0; i < tables; i++) if (table_hash[i] == name) current = i;
        end
        if (statement == "L") begin
          depth++;
          loops_left[depth] = count;
          loop_place[depth] = $ftell(file) - 1;
          loop_line[depth] = line;
        end
        statement = 0;
      end
    end
  endtask

  initial begin
    if ($test$plusargs("vcd")) begin
      $dumpfile("waves.vcd");
      $dumpvars;
    end
    for (integer i = 0; i < 128; i++) pins_with[i] = 0;
    for (integer pin = 0; pin < PINS; pin++) character_of[pin] = 0;
    for (integer i = 0; i < 2; i++) change[i] = 2 * (TESTER_HZ + (SETUP_VECTORS - 1) * hz(i));
    read_definitions();
    play_pattern();
    $display("tester_cycles %0d\ncompared %0d", cycles, compared);
    if (mismatches > 0) begin
      if (first_failing_pattern >= 0) $display("first_failing_pattern %0d", first_failing_pattern);
      $fatal(1, "FAIL: %0d values differ", mismatches);
    end
    if (compared == 0) $fatal(1, "FAIL: the file expects nothing");
    $display("PASS");
  end
endmodule
`endif
