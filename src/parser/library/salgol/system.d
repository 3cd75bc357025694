/* The command line, the clock and random numbers. */

extern command_line() *char, read_date() ulong, read_time() ulong;

proc _random(long seed) long:
    ulong mixed;
    mixed := seed >< if seed < 0 then ~(~seed >> 13) else seed >> 13 fi;
    (mixed >< (mixed << 18)) & 2147483647
corp

/* Gathers the next word of a command line. Gives what follows it, or nil if there is none. Between
   double quotes a star escapes the next character, as in AmigaDOS. */
proc _next_word(*char line) *char:
    char closer;
    if line = nil then return nil fi;
    while line* = ' ' or line* = '\t' do line := line + 1 od;
    if line* = '\n' or line* = '\e' then return nil fi;
    closer := ' ';
    if line* = '"' then
        closer := '"';
        line := line + 1
    fi;
    _begin_text();
    while line* ~= closer and line* ~= '\n' and line* ~= '\e' and (line* ~= '\t' or closer = '"') do
        if closer = '"' and line* = '*' and (line + 1)* >= ' ' then
            line := line + 1;
            _add(
                if line* = 'N' or line* = 'n' then '\n'
                elif line* = 'E' or line* = 'e' then '\e' + 27
                else line* fi)
        else
            _add(line*)
        fi;
        line := line + 1
    od;
    if line* = closer then line + 1 else line fi
corp

/* The first element stands for the command's name, which is not passed on. */
proc _options() arbptr:
    *char line;
    **String element;
    long count;
    if Options ~= nil then return Options fi;
    line := command_line();
    while line := _next_word(line); line ~= nil do count := count + 1 od;
    Options := _vector_of_pointers(1, count + 1, nil);
    element := pretend(Options, **String) + sizeof(Counted);
    element* := _new_string(0);
    line := command_line();
    while line := _next_word(line); line ~= nil do
        element := element + 4;
        element* := _end_text()
    od;
    Options
corp

/* Sixtieths of a second since midnight. */
proc _time() long:
    read_time() * 6 / 5
corp

proc _add_three_letters(*char names; word index) void:
    word letter;
    for letter from 0 upto 2 do _add((names + 3 * index + letter)*) od;
    _add(' ')
corp

proc _add_two_digits(word n; char after) void:
    _add('0' + n / 10);
    _add('0' + n % 10);
    _add(after)
corp

proc _days_in(word month, year) word:
    if month ~= 1 then
        31 - month % 7 % 2
    elif year % 4 = 0 and (year % 100 ~= 0 or year % 400 = 0) then
        29
    else
        28
    fi
corp

/* As in "Sun Jan 01 09:30:00 1978". */
proc _date() *String:
    ulong days, seconds;
    word month, year;
    days := read_date();
    seconds := read_time() / 50;
    _begin_text();
    _add_three_letters("SunMonTueWedThuFriSat", days % 7);
    year := 1978;
    while days >= _days_in(month, year) do
        days := days - _days_in(month, year);
        month := (month + 1) % 12;
        if month = 0 then year := year + 1 fi
    od;
    _add_three_letters("JanFebMarAprMayJunJulAugSepOctNovDec", month);
    _add_two_digits(days + 1, ' ');
    _add_two_digits(seconds / 3600, ':');
    _add_two_digits(seconds / 60 % 60, ':');
    _add_two_digits(seconds % 60, ' ');
    _add_text(_int_text(year));
    _end_text()
corp
