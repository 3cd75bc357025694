/* What crt.g declares. The window may be an Amiga's console or a larger terminal, so only the sequences
   that they share are used, and nothing is left to fall off an edge. */

extern WaitForChar(ulong handle, microseconds) ulong, read_time() ulong;

int CRT_MOST_LINES = 23, CRT_MOST_COLUMNS = 77, CRT_BUFFER = 512, CRT_TITLE = 80;
char
    CRT_BREAK = '\e' + 3, CRT_BS = '\e' + 8, CRT_FF = '\e' + 12, CRT_CANCEL = '\e' + 24,
    CRT_ESC = '\e' + 27, CRT_DEL = '\e' + 127, CRT_CSI = '\e' + 0x9b;

ulong CrtWindow, CrtSeed;
int CrtLines, CrtColumns, CrtRow, CrtColumn, CrtUsed;
[CRT_BUFFER] char CrtBuffer;
/* The console's cursor and highlighting catch up with the program's only when they matter. */
bool CrtIsPlaced, CrtIsLit, CrtWantsLit;
bool CrtHasError, CrtIgnoresBreak, CrtIsSeeded;

proc _crt_send() void:
    int done, count;
    done := 0;
    count := 1;
    while done < CrtUsed and count > 0 do
        count := write_file(CrtWindow, pretend(&CrtBuffer[done], *byte), CrtUsed - done);
        done := done + count
    od;
    CrtUsed := 0
corp

proc _crt_byte(char c) void:
    if CrtUsed = CRT_BUFFER then _crt_send() fi;
    CrtBuffer[CrtUsed] := c;
    CrtUsed := CrtUsed + 1
corp

proc _crt_bytes(*char s) void:
    while s* ~= '\e' do
        _crt_byte(s*);
        s := s + 1
    od
corp

proc _crt_number(int n) void:
    if n >= 10 then _crt_number(n / 10) fi;
    _crt_byte('0' + n % 10)
corp

proc _crt_sequence(*char s) void:
    _crt_byte(CRT_ESC);
    _crt_byte('[');
    _crt_bytes(s)
corp

proc _crt_least(int a, b) int:
    if a < b then a else b fi
corp

proc _crt_go(int row, column) void:
    if row ~= CrtRow or column ~= CrtColumn then CrtIsPlaced := false fi;
    CrtRow := row;
    CrtColumn := column
corp

proc _crt_place() void:
    if not CrtIsPlaced then
        _crt_sequence("");
        _crt_number(CrtRow + 1);
        _crt_byte(';');
        _crt_number(CrtColumn + 1);
        _crt_byte('H');
        CrtIsPlaced := true
    fi
corp

proc _crt_light(bool is_lit) void:
    if is_lit ~= CrtIsLit then _crt_sequence(if is_lit then "7m" else "0m" fi) fi;
    CrtIsLit := is_lit
corp

/* Consoles differ over whether the blanks that these sequences make are highlighted. */
proc _crt_edit(int row, column; *char s) void:
    _crt_go(row, column);
    _crt_place();
    _crt_light(false);
    _crt_sequence(s)
corp

/* AROS ignores a count within a sequence. */
proc _crt_repeat(int count, row, column; *char s) void:
    int i;
    for i from 1 upto count do _crt_edit(row, column, s) od
corp

proc _crt_stir() void:
    if not CrtIsSeeded then CrtSeed := CrtSeed * 69069 + read_time() fi
corp

proc CRT_Terminate() void:
    if CrtWindow ~= 0 then
        /* On a terminal, the shell goes on below the picture. */
        _crt_edit(CrtLines, 0, "K");
        _crt_send();
        close_file(CrtWindow);
        CrtWindow := 0
    fi
corp

proc _crt_size(int wanted, most) int:
    if wanted <= 1 then most else _crt_least(wanted, most) fi
corp

/* The name is made in the empty buffer. */
proc _crt_open(*char title; int borders) ulong:
    _crt_bytes("RAW:0/0/");
    _crt_number(CrtColumns * 8 + 24);
    _crt_byte('/');
    _crt_number(CrtLines * 8 + borders);
    _crt_byte('/');
    while title ~= nil and title* ~= '\e' and CrtUsed < CRT_TITLE do
        /* A slash would end the title. */
        _crt_byte(if title* = '/' then '-' else title* fi);
        title := title + 1
    od;
    _crt_byte('\e');
    CrtUsed := 0;
    open_file(&CrtBuffer[0], false)
corp

proc CRT_Initialize(*char title; ushort lines, columns) void:
    CRT_Terminate();
    CrtLines := _crt_size(lines, CRT_MOST_LINES);
    CrtColumns := _crt_size(columns, CRT_MOST_COLUMNS);
    /* AROS has taller borders, for which a screen of 200 lines may have no room. */
    CrtWindow := _crt_open(title, 20);
    if CrtWindow = 0 then CrtWindow := _crt_open(title, 16) fi;
    if CrtWindow = 0 then fail("the window cannot be opened") fi;
    CloseCrt := CRT_Terminate;
    at_exit(_clean_up);
    CrtIsPlaced := false;
    CrtWantsLit := false;
    CrtHasError := false;
    _crt_edit(0, 0, "J");
    _crt_stir()
corp

/* Programs from CP/M do not ask for a window. */
proc _crt_ready() void:
    if CrtWindow = 0 then CRT_Initialize("Draco", 0, 0) fi
corp

proc CRT_Flush() void:
    if CrtWindow ~= 0 then
        _crt_place();
        _crt_send()
    fi
corp

proc CRT_Reset() void:
    _crt_ready();
    CrtIsPlaced := false;
    CrtWantsLit := false;
    CrtIsLit := true;
    _crt_light(false)
corp

proc CRT_Abort() void:
    CRT_Terminate();
    exit_program(0)
corp

proc CRT_AbortEnable() void:
    CrtIgnoresBreak := false
corp

proc CRT_AbortDisable() void:
    CrtIgnoresBreak := true
corp

proc CRT_NLines() ushort:
    _crt_ready();
    CrtLines
corp

proc CRT_NCols() ushort:
    _crt_ready();
    CrtColumns
corp

proc CRT_Line() ushort:
    _crt_ready();
    CrtRow
corp

proc CRT_Column() ushort:
    _crt_ready();
    CrtColumn
corp

proc CRT_Move(ushort row, column) void:
    _crt_ready();
    _crt_go(_crt_least(row, CrtLines - 1), _crt_least(column, CrtColumns - 1))
corp

proc CRT_EnterHighLight() void:
    _crt_ready();
    CrtWantsLit := true
corp

proc CRT_ExitHighLight() void:
    CrtWantsLit := false
corp

proc CRT_ClearTail() void:
    _crt_ready();
    _crt_edit(CrtRow, CrtColumn, "K")
corp

proc CRT_ClearLines(ushort row, count) void:
    int at;
    _crt_ready();
    at := _crt_least(make(row, int) + count, CrtLines);
    while at > row do
        at := at - 1;
        _crt_edit(at, 0, "K")
    od;
    CRT_Move(row, 0)
corp

proc CRT_ClearLine(ushort row) void:
    CRT_ClearLines(row, 1)
corp

proc CRT_ClearToEnd(ushort row) void:
    if row < CRT_NLines() then
        _crt_edit(row, 0, "J");
        CrtHasError := false
    fi
corp

proc CRT_ClearScreen() void:
    CRT_ClearToEnd(0)
corp

/* Lines are deleted at one end of the region and inserted at the other, so the rest stays put. */
proc _crt_roll(int top, lines, count; bool is_up) void:
    int low;
    _crt_ready();
    lines := _crt_least(lines, CrtLines - top);
    count := _crt_least(count, lines);
    low := top + lines - count;
    _crt_repeat(count, if is_up then top else low fi, 0, "M");
    _crt_repeat(count, if is_up then low else top fi, 0, "L");
    CRT_Move(top, 0)
corp

proc CRT_ScrollRegionUp(ushort top, lines, count) void:
    _crt_roll(top, lines, count, true)
corp

proc CRT_ScrollRegionDown(ushort top, lines, count) void:
    _crt_roll(top, lines, count, false)
corp

proc CRT_DeleteLines(ushort row, count) void:
    _crt_roll(row, CRT_MOST_LINES, count, true)
corp

proc CRT_InsertLines(ushort row, count) void:
    _crt_roll(row, CRT_MOST_LINES, count, false)
corp

proc CRT_Scroll() void:
    _crt_ready();
    _crt_edit(0, 0, "M");
    _crt_go(CrtLines - 1, 0)
corp

proc CRT_InsertChars(ushort count) void:
    int column;
    column := CRT_Column();
    if count >= CrtColumns - column then
        CRT_ClearTail()
    elif count > 0 then
        _crt_edit(CrtRow, CrtColumns - count, "K");
        _crt_repeat(count, CrtRow, column, "@")
    fi
corp

proc CRT_DeleteChars(ushort count) void:
    _crt_ready();
    if count >= CrtColumns - CrtColumn then
        CRT_ClearTail()
    else
        _crt_repeat(count, CrtRow, CrtColumn, "P")
    fi
corp

proc _crt_new_line() void:
    if CrtRow = CrtLines - 1 then CRT_Scroll() else _crt_go(CrtRow + 1, 0) fi
corp

proc _crt_is_visible(char c) bool:
    c >= ' ' and c < CRT_DEL or c >= '\e' + 0xa0
corp

proc _crt_show(char c) void:
    /* Only an Amiga would scroll after the corner, so it is done beforehand. */
    if CrtRow = CrtLines - 1 and CrtColumn = CrtColumns - 1 then
        CRT_Scroll();
        _crt_go(CrtLines - 2, CrtColumns - 1)
    fi;
    _crt_place();
    _crt_light(CrtWantsLit);
    _crt_byte(c);
    CrtColumn := CrtColumn + 1;
    if CrtColumn = CrtColumns then _crt_new_line() fi
corp

proc CRT_PutChar(char c) void:
    _crt_ready();
    if _crt_is_visible(c) then _crt_show(c)
    elif c = '\n' then _crt_new_line()
    elif c = '\r' then _crt_go(CrtRow, 0)
    elif c = '\t' then CRT_Move(CrtRow, CrtColumn / 8 * 8 + 8)
    elif c = CRT_FF then CRT_ClearScreen()
    elif c = CRT_BS then
        if CrtColumn > 0 then _crt_go(CrtRow, CrtColumn - 1) fi
    else
        _crt_place();
        _crt_byte(c)
    fi
corp

proc CRT_PutChars(*char s) void:
    while s* ~= '\e' do
        CRT_PutChar(s*);
        s := s + 1
    od
corp

/* Writes as much of one line of text as fits without scrolling. */
proc _crt_put_cut(*char s) void:
    int room;
    room := CrtColumns - CrtColumn - if CrtRow = CrtLines - 1 then 1 else 0 fi;
    while room > 0 and s* ~= '\e' and s* ~= '\n' and s* ~= '\r' do
        CRT_PutChar(s*);
        s := s + 1;
        room := room - 1
    od
corp

/* The number of characters before the end of the line, or of the word. */
proc _crt_span(*char s; bool is_word) long:
    *char end;
    end := s;
    while end* ~= '\e' and end* ~= '\n' and end* ~= '\r' and not (is_word and end* = ' ') do
        end := end + 1
    od;
    end - s
corp

/* CR LF is one line end. */
proc _crt_after_line_end(*char s) *char:
    if s* = '\e' then s elif s* = '\r' and (s + 1)* = '\n' then s + 2 else s + 1 fi
corp

proc CRT_Center(ushort row; *char s) void:
    long spare;
    spare := make(CRT_NCols(), long) - _crt_span(s, false);
    CRT_Move(row, if spare > 0 then spare / 2 else 0 fi);
    _crt_put_cut(s)
corp

proc _crt_clear_last() void:
    CRT_ClearToEnd(CRT_NLines() - 1)
corp

proc CRT_Error(*char s) void:
    int row, column;
    row := CRT_Line();
    column := CrtColumn;
    _crt_clear_last();
    _crt_put_cut(s);
    _crt_go(row, column);
    CrtHasError := true
corp

proc CRT_ClearError() void:
    if CrtHasError then
        CRT_Error("");
        CrtHasError := false
    fi
corp

proc CRT_GotChar() bool:
    _crt_ready();
    CRT_Flush();
    WaitForChar(CrtWindow, 1) ~= 0
corp

proc CRT_GetChar() char:
    char c;
    _crt_ready();
    CRT_Flush();
    /* On AROS, a read gives nothing rather than wait. */
    while WaitForChar(CrtWindow, 1000000) = 0 do od;
    if read_file(CrtWindow, pretend(&c, *byte), 1) <= 0 or c = CRT_BREAK and not CrtIgnoresBreak then
        CRT_Abort()
    fi;
    _crt_stir();
    c
corp

proc CRT_ReadChar() char:
    char c;
    c := CRT_GetChar();
    if c = '\n' then '\r' elif c = CRT_DEL then CRT_BS else c fi
corp

proc _crt_is_among(char c; *char s) bool:
    if s = nil then return false fi;
    while s* ~= '\e' and s* ~= c do s := s + 1 od;
    s* ~= '\e'
corp

/* A key, passing over the sequences that arrows and function keys send, unless they are wanted. */
proc _crt_key(*char wanted) char:
    char c;
    while
        c := CRT_ReadChar();
        if c = CRT_ESC and not _crt_is_among(c, wanted) then
            c := CRT_ReadChar();
            if c = '[' then c := CRT_CSI fi
        fi;
        c = CRT_CSI and not _crt_is_among(c, wanted)
    do
        while CRT_ReadChar() < '@' do od
    od;
    c
corp

proc _crt_rub_out() void:
    if CrtColumn > 0 then
        _crt_go(CrtRow, CrtColumn - 1)
    elif CrtRow > 0 then
        _crt_go(CrtRow - 1, CrtColumns - 1)
    fi;
    _crt_place();
    _crt_light(CrtWantsLit);
    _crt_byte(' ');
    CrtIsPlaced := false
corp

proc CRT_Read(*char buffer; ushort length; bool ends_full, ends_empty; *char enders, ender) bool:
    int used;
    char c;
    bool is_done, has_typed;
    used := 0;
    is_done := false;
    has_typed := false;
    while not is_done do
        c := _crt_key(enders);
        if c = '\r' or _crt_is_among(c, enders) or c = CRT_BS and used = 0 and ends_empty then
            is_done := true
        elif c = CRT_BS or c = CRT_CANCEL then
            while used > 0 and c ~= '\e' do
                _crt_rub_out();
                used := used - 1;
                if c = CRT_BS then c := '\e' fi
            od
        elif _crt_is_visible(c) and used < length then
            _crt_show(c);
            (buffer + used)* := c;
            used := used + 1;
            has_typed := true;
            is_done := ends_full and used = length
        fi
    od;
    (buffer + used)* := '\e';
    if ender ~= nil then ender* := c fi;
    has_typed
corp

proc CRT_GetLine(*char buffer; ushort length) void:
    ignore CRT_Read(buffer, length, false, false, nil, nil)
corp

proc CRT_Reply1(*char buffer; ushort length; *char prompt) void:
    CRT_ClearScreen();
    CRT_Move(6, 0);
    CRT_PutChars(prompt);
    CRT_GetLine(buffer, length)
corp

proc CRT_Reply2(*char buffer; ushort length; *char prompt) void:
    _crt_clear_last();
    CRT_PutChars(prompt);
    CRT_GetLine(buffer, length)
corp

proc CRT_Ask(*char question) bool:
    char c;
    _crt_clear_last();
    _crt_put_cut(question);
    while
        c := _crt_key(nil);
        not _crt_is_among(c, "yYnN")
    do od;
    _crt_clear_last();
    c = 'y' or c = 'Y'
corp

proc CRT_Continue() void:
    _crt_clear_last();
    CRT_Center(CrtLines - 1, "Press SPACE to continue");
    while _crt_key(nil) ~= ' ' do od;
    _crt_clear_last()
corp

/* The last two lines are kept for the message. */
proc _crt_turn_page() void:
    if CrtRow > 0 and CrtRow >= CrtLines - 2 and CrtColumn = 0 then
        CRT_Continue();
        CRT_ClearScreen()
    fi
corp

/* The last column is left empty, so that a full line and its line end do not make two lines. */
proc CRT_Chars(*char s) void:
    long blanks, length;
    _crt_ready();
    while s* ~= '\e' do
        if s* = '\n' or s* = '\r' then
            _crt_turn_page();
            _crt_new_line();
            s := _crt_after_line_end(s)
        else
            blanks := 0;
            while (s + blanks)* = ' ' do blanks := blanks + 1 od;
            length := blanks + _crt_span(s + blanks, true);
            if CrtColumn > 0 and CrtColumn + length >= CrtColumns then
                _crt_new_line();
                s := s + blanks;
                length := length - blanks
            fi;
            while length > 0 do
                _crt_turn_page();
                CRT_PutChar(s*);
                s := s + 1;
                length := length - 1
            od
        fi
    od
corp

/* Gives the number of choices. */
proc _crt_draw_menu(*char menu) int:
    *char entry;
    int row, count, widest, step, i;
    CRT_ClearScreen();
    row := 0;
    while menu* ~= '\e' do
        CRT_Center(row, menu);
        menu := _crt_after_line_end(menu + _crt_span(menu, false));
        row := _crt_least(row + 1, CrtLines)
    od;
    count := 0;
    widest := 0;
    entry := menu + 1;
    while entry* ~= '\e' and count < 99 do
        count := count + 1;
        if CharsLen(entry) > widest then widest := CharsLen(entry) fi;
        entry := entry + CharsLen(entry) + 1
    od;
    /* The question and the error take a line each. */
    if row + count + 2 < CrtLines then row := row + 1 fi;
    step := if row + count * 2 + 2 <= CrtLines then 2 else 1 fi;
    for i from 1 upto _crt_least(count, CrtLines - 2 - row) do
        menu := menu + CharsLen(menu) + 1;
        CRT_Move(row, (CrtColumns - _crt_least(widest + 4, CrtColumns)) / 2);
        CRT_PutChar(if i < 10 then ' ' else '0' + i / 10 fi);
        CRT_PutChar('0' + i % 10);
        CRT_PutChars(". ");
        _crt_put_cut(menu);
        row := row + step
    od;
    count
corp

proc CRT_Menu(*char menu) ushort:
    [3] char reply;
    *char at;
    int count, choice;
    count := _crt_draw_menu(menu);
    while
        CRT_ClearLine(CrtLines - 2);
        _crt_put_cut("Your choice: ");
        CRT_GetLine(&reply[0], 2);
        CRT_ClearError();
        choice := 0;
        at := &reply[0];
        while at* >= '0' and at* <= '9' do
            choice := choice * 10 + (at* - '0');
            at := at + 1
        od;
        reply[0] ~= '\e' and (at* ~= '\e' or choice = 0 or choice > count)
    do
        CRT_Error("There is no such choice.")
    od;
    choice
corp

proc CRT_NonRandom(word seed) void:
    CrtSeed := seed;
    CrtIsSeeded := true
corp

/* The low bits of such a sequence repeat soonest. */
proc CRT_Random(word limit) word:
    CrtSeed := CrtSeed * 1664525 + 1013904223;
    ((CrtSeed >> 16) * limit) >> 16
corp
