// Part of tester.v: what a STIL file defines before its patterns.

localparam MOST_NAMES = 2 * PINS + 1024, MOST_MEMBERS = 64 * PINS + 256, MOST_TABLES = 1024;
localparam MOST_EVENTS = 8192, MOST_TOKENS = 64 * PINS + 32768;

// The names of pins.txt and the definitions are cut into tokens first. Verilator copies a task to
// each place that calls it, so next() must be small.
integer tokens = 0, taken = 0;
reg [32+32+64+8*32-1:0] token[0:MOST_TOKENS-1];

task read_tokens;
  while (tokens <= PINS || word != "Pattern") begin
    if (tokens == 0 || tokens == PINS) begin
      if (tokens == 0) file = $fopen("pins.txt", "r");
      else file = $fopen("test.stil", "r");
      if (file == 0) $fatal(1, "FAIL: run this in the folder with pins.txt and test.stil");
      letter = $fgetc(file);
      line = 1;
    end
    read_token();
    if (tokens == MOST_TOKENS) `FAIL("the definitions are too long");
    token[tokens] = {line, kind, hash, word};
    tokens++;
  end
endtask

task next;
  if (taken == tokens) `FAIL("a block does not end");
  {line, kind, hash, word} = token[taken];
  taken++;
endtask

// To the end of a statement, or of its block.
task skip_statement;
  integer depth;
  depth = kind == "{" ? 1 : 0;
  while (depth > 0 || kind != ";" && kind != "}") begin
    next();
    depth += kind == "{" ? 1 : kind == "}" ? -1 : 0;
  end
endtask

// Reads the token after the next such symbol.
task pass(input integer symbol);
  while (kind != symbol) next();
  next();
endtask

// Names: first the pins, then the groups

integer names = 0, members = 0;
reg [63:0] name_hash[0:MOST_NAMES-1];
integer first_member[0:MOST_NAMES];
integer member[0:MOST_MEMBERS-1];

function automatic integer find_name(input [63:0] wanted);
  find_name = -1;
  for (integer i = names - 1; i >= 0 && find_name < 0; i--)
    if (name_hash[i] == wanted) find_name = i;
endfunction

task add_member(input integer pin);
  if (members == MOST_MEMBERS) `FAIL("the groups are too large");
  member[members] = pin;
  members++;
endtask

task add_name(input [63:0] own);
  if (names == MOST_NAMES) `FAIL("there are too many groups");
  name_hash[names] = own;
  names++;
  first_member[names] = members;
endtask

// Reads a name, or several with + between single quotes. Their pins become the last members.
task read_members;
  integer name, i;
  reg several;
  several = kind == "'";
  if (several) next();
  do begin
    name = find_name(hash);
    if (name < 0) `FAIL("the chip has no such pin, and the file no such group");
    for (i = first_member[name]; i < first_member[name+1]; i++) add_member(member[i]);
    if (several) next();
    if (kind == "+") next();
  end while (several && kind != "'");
endtask

task read_pins;
  first_member[0] = 0;
  for (integer pin = 0; pin < PINS; pin++) begin
    next();
    add_member(pin);
    add_name(hash);
  end
endtask

task read_groups;
  reg [63:0] own;
  pass("{");
  while (kind != "}") begin
    own = hash;
    pass("=");
    read_members();
    add_name(own);
    skip_statement();
    next();
  end
endtask

// Waveforms. An event is what one character does at one time, for some of the pins.

integer tables = 0, events = 0;
reg [63:0] table_hash[0:MOST_TABLES-1];
real period[0:MOST_TABLES-1];
real clock_rise[0:MOST_TABLES-1];  // of the tester's clock
integer first_event[0:MOST_TABLES];
real event_time[0:MOST_EVENTS-1];
reg [6:0] event_character[0:MOST_EVENTS-1];
reg [7:0] event_action[0:MOST_EVENTS-1];
reg [PINS-1:0] event_pins[0:MOST_EVENTS-1];

// Keeps the table's events in the order of their times, with strobes before the rest.
task add_event(input real at, input [6:0] character, input [7:0] action, input [PINS-1:0] pins);
  integer place;
  reg is_strobe;
  is_strobe = action == "L" || action == "H" || action == "T";
  if (events == MOST_EVENTS) `FAIL("there are too many events");
  for (place = events; place > first_event[tables] &&
       (event_time[place-1] > at || event_time[place-1] == at && is_strobe); place--) begin
    event_time[place] = event_time[place-1];
    event_character[place] = event_character[place-1];
    event_action[place] = event_action[place-1];
    event_pins[place] = event_pins[place-1];
  end
  event_time[place] = at;
  event_character[place] = character;
  event_action[place] = action;
  event_pins[place] = pins;
  events++;
  if (pins[0] && action == "U") clock_rise[tables] = at;
endtask

// As `01 { '0ns' D/U; }`. The characters have been read.
task read_waveform(input [PINS-1:0] pins);
  reg [8*16-1:0] characters, actions;
  real at;
  characters = word;
  pass("{");
  while (kind != "}") begin
    pass("'");
    at = picoseconds(word);
    pass("'");
    actions = 0;
    while (kind == "w") begin
      actions = {actions[8*15-1:0], word[7:0]};
      next();
    end
    for (integer i = 0; characters >> 8 * i != 0; i++)
      add_event(at, characters[8*i+:7], actions[15:8] == 0 ? actions[7:0] : actions[8*i+:8], pins);
    next();
  end
endtask

task read_waveforms;
  reg [PINS-1:0] pins;
  pass("{");
  while (kind != "}") begin
    read_members();
    for (pins = 0; members > first_member[names]; members--) pins[member[members-1]] = 1;
    pass("{");
    while (kind != "}") begin
      read_waveform(pins);
      next();
    end
    next();
  end
endtask

task read_timing;
  first_event[0] = 0;
  pass("{");
  while (kind != "}") begin
    if (word != "WaveformTable") `FAIL("expected a WaveformTable");
    if (tables == MOST_TABLES) `FAIL("there are too many tables");
    next();
    table_hash[tables] = hash;
    pass("{");
    while (kind != "}") begin
      if (word == "Waveforms") read_waveforms();
      else if (word == "Period") begin
        pass("'");
        period[tables] = picoseconds(word);
        skip_statement();
      end else skip_statement();
      next();
    end
    tables++;
    first_event[tables] = events;
    next();
  end
endtask

task read_definitions;
  read_tokens();
  read_pins();
  next();
  while (taken < tokens) begin
    if (word == "SignalGroups") read_groups();
    else if (word == "Timing") read_timing();
    else skip_statement();
    next();
  end
endtask
