/* What util.g declares. */

extern command_line() *char, exit_program(long status) void, delete_file(*char name) bool;

proc CharsLen(*char s) _Size:
    *char end;
    end := s;
    while end* ~= '\e' do end := end + 1 od;
    end - s
corp

proc CharsCmp(*char a, b) COMPARISON:
    while a* = b* and a* ~= '\e' do
        a := a + 1;
        b := b + 1
    od;
    if a* = b* then EQUAL elif a* < b* then LESS else GREATER fi
corp

proc CharsEqual(*char a, b) bool:
    CharsCmp(a, b) = EQUAL
corp

proc CharsCopy(*char to, src) void:
    char c;
    while
        c := src*;
        src := src + 1;
        to* := c;
        to := to + 1;
        c ~= '\e'
    do od
corp

/* The copy ends in a zero byte only if there is room for one within n. */
proc CharsCopyN(*char to, src; _Size n) void:
    while n > 0 do
        to* := src*;
        if src* = '\e' then return fi;
        to := to + 1;
        src := src + 1;
        n := n - 1
    od
corp

proc CharsConcat(*char to, src) void:
    CharsCopy(to + CharsLen(to), src)
corp

proc CharsIndex(*char s, part) _Signed:
    *char start, here, wanted;
    start := s;
    while
        here := start;
        wanted := part;
        while wanted* ~= '\e' and here* = wanted* do
            here := here + 1;
            wanted := wanted + 1
        od;
        if wanted* = '\e' then return start - s fi;
        start* ~= '\e'
    do
        start := start + 1
    od;
    -1
corp

/* The words of the command line, each ending in a zero byte. */
*char FirstWord, NextWord, WordsEnd;

/* Within double quotes blanks are kept, and * is the shell's escape. */
proc _split_words(*char line) void:
    *char end;
    bool is_quoted;
    end := line;
    while end* ~= '\n' and end* ~= '\e' do end := end + 1 od;
    FirstWord := _new(end - line + 1);
    WordsEnd := FirstWord;
    NextWord := FirstWord;
    while
        while line* = ' ' or line* = '\t' do line := line + 1 od;
        line < end and FirstWord ~= nil
    do
        is_quoted := line* = '"';
        if is_quoted then line := line + 1 fi;
        while line < end and if is_quoted then line* ~= '"' else line* ~= ' ' and line* ~= '\t' fi do
            WordsEnd* := line*;
            if is_quoted and line* = '*' and line + 1 < end then
                line := line + 1;
                WordsEnd* :=
                    if line* = 'N' or line* = 'n' then '\n'
                    elif line* = 'E' or line* = 'e' then '\e' + 27
                    else line* fi
            fi;
            WordsEnd := WordsEnd + 1;
            line := line + 1
        od;
        if line < end then line := line + 1 fi;
        WordsEnd* := '\e';
        WordsEnd := WordsEnd + 1
    od
corp

proc GetPar() *char:
    *char found;
    if FirstWord = nil and command_line() ~= nil then _split_words(command_line()) fi;
    if NextWord = WordsEnd then return nil fi;
    found := NextWord;
    NextWord := found + CharsLen(found) + 1;
    found
corp

proc RescanPars() void:
    NextWord := FirstWord
corp

proc exit(_Signed status) void:
    exit_program(status)
corp

proc Malloc(_Size n) arbptr:
    _new(n)
corp

proc Mfree(arbptr p; _Size n) void:
    _free(p, n)
corp

proc MerrorSet(bool gives_nil) void:
    GivesNil := gives_nil
corp

proc BlockFill(arbptr p; _Size n; byte v) void:
    *byte at, end;
    at := p;
    end := at + n;
    while at ~= end do
        at* := v;
        at := at + 1
    od
corp

/* The two blocks may overlap. */
proc BlockCopy(arbptr to, src; _Size n) void:
    *byte at, next, end;
    at := to;
    next := src;
    end := next + n;
    if at > next and at < end then
        at := at + n;
        while end ~= next do
            at := at - 1;
            end := end - 1;
            at* := end*
        od
    else
        while next ~= end do
            at* := next*;
            at := at + 1;
            next := next + 1
        od
    fi
corp

proc BlockMove(arbptr to, src; _Size n) void:
    BlockCopy(to, src, n)
corp

proc FileCreate(*char name) boid:
    ulong handle;
    handle := open_file(name, true);
    if handle ~= 0 then close_file(handle) fi;
    handle ~= 0
corp

proc FileDestroy(*char name) boid:
    delete_file(name)
corp
