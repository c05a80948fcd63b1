// Part of tester.v: cuts a file into tokens.

localparam integer END = -1;

integer file, letter, line;
// From the last comments "// applies N" and "// unloads N"; all ones before the first.
reg [63:0] applied_pattern = '1, unloaded_pattern = '1;

// A token is a word ("w"), a quoted name or a symbol. A name is known by a hash of its letters.
integer kind;
reg [63:0] hash;
reg [8*32-1:0] word;

`define FAIL(cause) $fatal(1, "FAIL: test.stil:%0d: %0s", line, cause)

task advance;
  if (letter == "\n") line++;
  letter = $fgetc(file);
endtask

function automatic is_digit(input integer c);
  is_digit = c >= "0" && c <= "9";
endfunction

function automatic is_letter(input integer c);
  is_letter = c >= "a" && c <= "z" || c >= "A" && c <= "Z" || is_digit(c) || c == "_" || c == "." ||
      c == "-";
endfunction

task read_number(output [63:0] number);
  number = 0;
  while (is_digit(letter)) begin
    number = 10 * number + (letter - "0");
    advance();
  end
endtask

task skip_gap;
  reg [8*11-1:0] comment;  // its last letters
  comment = 0;
  while (letter != END && (letter <= " " || letter == "/" || comment != 0)) begin
    if (letter == "\n") comment = 0;
    else if (letter == "/" || comment != 0) comment = {comment, letter[7:0]};
    advance();
    if (comment == "/" && letter != "/") comment = 0;
    if (comment == "// applies ") read_number(applied_pattern);
    if (comment == "// unloads ") read_number(unloaded_pattern);
  end
endtask

task read_token;
  reg is_quoted;
  skip_gap();
  if (letter == END) `FAIL("the file ends early");
  kind = is_letter(letter) ? "w" : letter;
  is_quoted = kind == "\"";
  hash = 64'hcbf29ce484222325;
  word = 0;
  if (kind != "w") advance();
  while (is_quoted ? letter != "\"" && letter != END : kind == "w" && is_letter(letter)) begin
    hash = (hash ^ letter) * 64'h100000001b3;
    if (!is_quoted) word = {word, letter[7:0]};
    advance();
  end
  if (is_quoted) advance();
endtask

// Of a word such as 12.5ns or 1e-05ms.
function automatic real picoseconds(input [8*32-1:0] text);
  real digits, unit;
  integer exponent, sign, places;
  reg [7:0] c;
  {exponent, sign, places} = {32'd0, 32'd0, -32'd1};
  digits = 0;
  case (text[15:0])
    "fs": unit = 1e-3;
    "ps": unit = 1;
    "ns": unit = 1e3;
    "us": unit = 1e6;
    default: unit = 1e9;
  endcase
  while (text != 0) begin
    {c, text} = {text, 8'd0};
    if (c == "e" || c == "-") sign = c == "e" ? 1 : -1;
    else if (c == ".") places = 0;
    else if (is_digit(c) && sign != 0) exponent = 10 * exponent + c[3:0];
    else if (is_digit(c)) begin
      digits = 10 * digits + c[3:0];
      if (places >= 0) places++;
    end
  end
  picoseconds = digits * unit * 10.0 ** (sign * exponent) / 10.0 ** (places > 0 ? places : 0);
endfunction
