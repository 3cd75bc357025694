/* The heap and its collector: mark and sweep, precise, and never moving an object.

   An object begins with a long that holds its size, a multiple of 8, plus its kind and its mark.
   Its pointers lie together, straight after a long that is odd. An object that is not on the heap
   is marked for good. `salgol/layout.rs` describes the same from the compiler's side. */

extern
    allocate(ulong bytes) arbptr,
    release(arbptr block; ulong bytes) void,
    at_exit(proc() void clean_up) void,
    fail(*char cause) void;

ulong MARKED = 1, PLAIN = 0, RECORD = 2, COUNTED = 4, FREE = 6, KIND = 6, SIZE = ~7;

type
    Object = struct { ulong head },
    /* `shape` is four times the number of pointers, plus one. */
    Record = struct { ulong head; word class, shape },
    /* A vector; or a closure, which has its code in place of `lower`. */
    Counted = struct { ulong head; long lower; ulong count, fence },
    Run = struct { ulong head; *Run next },
    Chunk = struct { *Chunk next; ulong bytes },
    /* Its roots follow it. */
    Frame = struct { *Frame previous; ulong roots },
    /* The standard variables. */
    Settings = struct { long int_width, real_width, spaces; arbptr input, output };

ulong FENCE = 3, CHUNK = 32768, LEAST_ALLOWANCE = 65536, LARGEST_OBJECT = 1 << 30;
/* An odd address, and a marked header. */
ulong JUNK = 3735928559;
/* A request up to this size drops the runs that are too small for it, to keep searches short. */
ulong SMALL = 64;

/* The compiler replaces these two answers when --heap or --collect-always is given. */
proc _heap_limit() ulong: 2000000000 corp
proc _collects_always() ulong: 0 corp

*Chunk Chunks;
*Run Runs;
/* What is left of the run that objects are being cut from. */
*byte Uncut;
ulong UncutBytes;
/* All the chunks; what has been handed out since the last collection; what survived that. */
ulong HeapBytes, FreshBytes, LiveBytes;

*Frame Frames;
/* The library's own roots. */
Settings Standard;
arbptr OpenFiles, Buffer, Options;

/* Set by the first file to be opened. */
proc() bool CloseFiles;

proc _push_roots(*Frame frame) void:
    frame*.previous := Frames;
    Frames := frame
corp

proc _pop_roots() void:
    Frames := Frames*.previous
corp

/* Marks an object. If that is news and it has pointers, gives the address just beyond them. */
proc _enter(*Object object) *ulong:
    ulong head;
    if object = nil then return nil fi;
    head := object*.head;
    if head & MARKED ~= 0 then return nil fi;
    object*.head := head | MARKED;
    if head & KIND = PLAIN then
        nil
    elif head & KIND = RECORD then
        pretend(object, *ulong) + (sizeof(Record) - 1) + pretend(object, *Record)*.shape
    else
        pretend(object, *ulong) + sizeof(Counted) + (pretend(object, *Counted)*.count << 2)
    fi
corp

/* Marks all that can be reached, with no stack: the way back is kept in the pointers that were
   followed, as Deutsch, Schorr and Waite did. The odd long tells when an object is finished. */
proc _mark(arbptr root) void:
    *ulong slot, back, inner;
    ulong contents;
    slot := _enter(root);
    while slot ~= nil do
        slot := slot - 4;
        contents := slot*;
        if contents & 1 = 0 then
            inner := _enter(pretend(contents, *Object));
            if inner ~= nil then
                slot* := pretend(back, ulong);
                back := slot;
                slot := inner
            fi
        else
            inner := slot - if contents & 3 = FENCE then sizeof(Counted) - 4 else sizeof(Record) - 4 fi;
            slot := back;
            if slot ~= nil then
                back := pretend(slot*, *ulong);
                slot* := pretend(inner, ulong)
            fi
        fi
    od
corp

proc _mark_roots() void:
    *Frame frame;
    *arbptr root;
    ulong count;
    frame := Frames;
    while frame ~= nil do
        root := pretend(frame + sizeof(Frame), *arbptr);
        for count from 1 upto frame*.roots do
            _mark(root*);
            root := root + 4
        od;
        frame := frame*.previous
    od;
    _mark(Standard.input);
    _mark(Standard.output);
    _mark(OpenFiles);
    _mark(Buffer);
    _mark(Options)
corp

proc _add_run(arbptr start; ulong bytes) void:
    *Run run;
    if bytes > 0 then
        run := start;
        run*.head := bytes | FREE;
        run*.next := Runs;
        Runs := run
    fi
corp

proc _put_back_uncut() void:
    _add_run(Uncut, UncutBytes);
    FreshBytes := FreshBytes - UncutBytes;
    UncutBytes := 0
corp

/* So that a pointer which the collector has missed does not go unnoticed. */
proc _spoil(*ulong object; ulong bytes) void:
    while bytes > 0 do
        bytes := bytes - 4;
        (object + bytes)* := JUNK
    od
corp

/* Gives whether anything in the chunk is alive. If not, it has no runs either. */
proc _sweep(*Chunk chunk) bool:
    *Object first, object, end, dead;
    ulong head, bytes;
    first := pretend(chunk + sizeof(Chunk), *Object);
    end := first + chunk*.bytes;
    object := first;
    dead := first;
    while object ~= end do
        head := object*.head;
        bytes := head & SIZE;
        if head & MARKED ~= 0 then
            object*.head := head - MARKED;
            LiveBytes := LiveBytes + bytes;
            if dead ~= object then _add_run(dead, object - dead) fi;
            dead := object + bytes
        elif _collects_always() ~= 0 and head & KIND ~= FREE then
            _spoil(&object*.head, bytes)
        fi;
        object := object + bytes
    od;
    if dead ~= first then _add_run(dead, end - dead) fi;
    dead ~= first
corp

proc _release_chunk(**Chunk link) void:
    *Chunk chunk;
    chunk := link*;
    link* := chunk*.next;
    HeapBytes := HeapBytes - chunk*.bytes;
    release(chunk, chunk*.bytes + sizeof(Chunk))
corp

proc _collect() void:
    **Chunk link;
    _put_back_uncut();
    _mark_roots();
    Runs := nil;
    FreshBytes := 0;
    LiveBytes := 0;
    link := &Chunks;
    while link* ~= nil do
        if _sweep(link*) then link := &link**.next else _release_chunk(link) fi
    od
corp

proc _clean_up() void:
    bool is_flushed;
    is_flushed := true;
    if CloseFiles ~= nil then is_flushed := CloseFiles() fi;
    while Chunks ~= nil do _release_chunk(&Chunks) od;
    if not is_flushed then fail("a file cannot be written") fi
corp

proc _cut_from(arbptr start; ulong bytes) bool:
    _put_back_uncut();
    Uncut := start;
    UncutBytes := bytes;
    FreshBytes := FreshBytes + bytes;
    true
corp

proc _find_run(ulong bytes) bool:
    **Run link;
    *Run run;
    link := &Runs;
    while run := link*; run ~= nil do
        if run*.head - FREE >= bytes then
            link* := run*.next;
            return _cut_from(run, run*.head - FREE)
        fi;
        if bytes <= SMALL then link* := run*.next else link := &run*.next fi
    od;
    false
corp

proc _grow(ulong bytes) bool:
    *Chunk chunk;
    ulong room, size;
    room := (_heap_limit() - HeapBytes) & SIZE;
    if bytes > room then return false fi;
    size := if room < CHUNK then room else CHUNK fi;
    while
        if size < bytes then size := bytes fi;
        chunk := allocate(size + sizeof(Chunk));
        chunk = nil
    do
        if size = bytes then return false fi;
        size := (size >> 4) << 3
    od;
    at_exit(_clean_up);
    chunk*.next := Chunks;
    chunk*.bytes := size;
    Chunks := chunk;
    HeapBytes := HeapBytes + size;
    _cut_from(chunk + sizeof(Chunk), size)
corp

proc _heap_is_full() void:
    fail("the heap is full")
corp

/* A collection is due once as much has been handed out as survived the last one. */
proc _make_room(ulong bytes) void:
    if _collects_always() = 0 then
        if _find_run(bytes) then return fi;
        if (FreshBytes < LEAST_ALLOWANCE or FreshBytes < LiveBytes) and _grow(bytes) then return fi
    fi;
    _collect();
    if not (_find_run(bytes) or _grow(bytes)) then _heap_is_full() fi
corp

/* The caller fills in the object before it allocates again. */
proc _new(ulong head) arbptr:
    *Object object;
    ulong bytes;
    bytes := head & SIZE;
    if bytes > UncutBytes or _collects_always() ~= 0 then _make_room(bytes) fi;
    object := pretend(Uncut, *Object);
    Uncut := Uncut + bytes;
    UncutBytes := UncutBytes - bytes;
    object*.head := head;
    object
corp

proc _new_of_size(ulong bytes, kind) arbptr:
    if bytes > LARGEST_OBJECT then _heap_is_full() fi;
    _new(((bytes + 7) & SIZE) | kind)
corp
