// Standard input and output.

// The start of what may be a UTF-8 sequence.
static struct { uint8_t bytes[4]; int count; } held_output;

static void show_latin1(uint8_t byte) {
    if (byte == 155) fputs("\033[", stdout);
    else if (byte > 127) printf("%c%c", 0xC0 | byte >> 6, byte & 0xBF);
    else putchar(byte);
}

static void show_held_output(void) {
    for (int at = 0; at < held_output.count; at++) show_latin1(held_output.bytes[at]);
    held_output.count = 0;
}

// By its first two bytes: whether such a character has been read in UTF-8.
static char was_typed[64][64];

// Shows Latin-1 as UTF-8, but passes on what is UTF-8 already if the program has such texts or has read the like.
static void show_byte(uint8_t byte) {
    finish_output = show_held_output;
    int may_go_on = HAS_UTF8_TEXTS || held_output.count > 1 || was_typed[held_output.bytes[0] & 63][byte & 63];
    if (held_output.count > 0 && (byte & 0xC0) == 0x80 && may_go_on) {
        int length = held_output.bytes[0] < 0xE0 ? 2 : held_output.bytes[0] < 0xF0 ? 3 : 4;
        held_output.bytes[held_output.count++ & 3] = byte;
        if (held_output.count < length) return;
        fwrite(held_output.bytes, 1, (size_t)length, stdout);
        held_output.count = 0;
        return;
    }
    show_held_output();
    if ((byte >= 0xC2 && byte <= 0xDB) || (byte >= 0xE0 && byte <= 0xF4)) held_output.bytes[held_output.count++] = byte;
    else show_latin1(byte);
}

static int has_new_output;

static void write_char(uint8_t byte) {
    has_new_output = 1;
    if (UTF8_CONSOLE) show_byte(byte);
    else putchar(byte);
}

static void flush_output(void) {
    fflush(stdout);
}

static void write_string(const char *text) {
    while (*text != 0) write_char((uint8_t)*text++);
}

static void write_text(uint32_t address) {
    write_string(text_at(address));
}

static void write_unsigned(uint32_t value) {
    if (value > 9) write_unsigned(value / 10);
    write_char((uint8_t)('0' + value % 10));
}

static void write_int(int32_t value) {
    if (value < 0) write_char('-');
    write_unsigned(value < 0 ? 0u - (uint32_t)value : (uint32_t)value);
}

// Undoes what show_byte does. What Latin-1 lacks stays in UTF-8.
static int take_byte(void) {
    int byte = getchar();
    if (byte != 27 && byte < 0xC2) return byte;
    int next = getchar();
    if (byte == 27 && next == '[') return 155;
    if (byte != 27 && (next & 0xC0) == 0x80) {
        if (byte <= 0xC3) return (byte & 3) << 6 | (next & 0x3F);
        was_typed[byte & 63][next & 63] = 1;
    }
    ungetc(next, stdin);
    return byte;
}

// Gives -1 at the end. A prompt is shown before its answer is awaited.
static int16_t read_char(void) {
    if (has_new_output) fflush(stdout);
    has_new_output = 0;
    int byte = UTF8_CONSOLE ? take_byte() : getchar();
    if (byte != EOF) return (int16_t)byte;
    clearerr(stdin);
    if (has_break) {
        has_break = 0;
        fail_at(0, "stopped by Ctrl-C");
    }
    return -1;
}

static int is_at_line_end;

// The end of the input reads as a newline, and only read_line goes past one.
static int read_in_line(void) {
    int byte = is_at_line_end ? '\n' : read_char();
    is_at_line_end = byte == '\n' || byte < 0;
    return is_at_line_end ? '\n' : byte;
}

static void read_line(void) {
    while (read_in_line() != '\n') {}
    is_at_line_end = 0;
}

static int parts_numbers(int byte) {
    return byte == ' ' || byte == ',' || byte == '\t' || byte == '\r';
}

static int16_t read_int(long line) {
    int byte = read_in_line(), size = 0;
    while (parts_numbers(byte)) byte = read_in_line();
    if (byte == '\n') fail_at(line, "readln: missing number");
    int is_negative = byte == '-';
    if (byte == '-' || byte == '+') byte = read_in_line();
    do {
        if (byte < '0' || byte > '9') fail_at(line, "readln: malformed number");
        size = size * 10 + (byte - '0');
        if (size - is_negative > 32767) fail_at(line, "readln: number out of range");
        byte = read_in_line();
    } while (byte != '\n' && !parts_numbers(byte));
    return (int16_t)(is_negative ? -size : size);
}
