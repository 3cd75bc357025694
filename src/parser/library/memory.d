/* The heap, and giving everything back at the end. */

/* An extern that has the name of an abstract instruction plants that instruction. */
extern
    allocate(ulong bytes) arbptr,
    release(arbptr block; ulong bytes) void,
    at_exit(proc() void clean_up) void,
    fail(*char cause) void;

type
    /* The head of each block that is taken from the system. */
    Block = struct { *Block next, previous; ulong bytes },
    Spare = struct { *Spare next };

/* Small objects are cut from chunks, and when freed go on a list for their size. */
word GRAIN = 4, LARGEST_SMALL = 256, CHUNK = 4096;

*Block Blocks;
[LARGEST_SMALL / GRAIN + 1] *Spare Spares;
*byte Uncut;
word UncutBytes;
bool GivesNil;

/* Set by the first file to be opened. */
proc() void CloseFiles;
/* Set when the crt package opens its window. */
proc() void CloseCrt;
/* A write to a file has failed, and the program has not asked why. */
bool IsOutputLost;

proc _give_back(arbptr memory) void:
    *Block block;
    block := pretend(memory, *Block) - sizeof(Block);
    if block*.previous = nil then Blocks := block*.next else block*.previous*.next := block*.next fi;
    if block*.next ~= nil then block*.next*.previous := block*.previous fi;
    release(block, block*.bytes)
corp

proc _clean_up() void:
    if CloseCrt ~= nil then CloseCrt() fi;
    if CloseFiles ~= nil then CloseFiles() fi;
    while Blocks ~= nil do _give_back(Blocks + sizeof(Block)) od;
    if IsOutputLost then fail("a file cannot be written") fi
corp

proc _take(ulong bytes) arbptr:
    *Block block;
    if bytes > 2000000000 then return nil fi;
    block := allocate(bytes + sizeof(Block));
    if block = nil then return nil fi;
    at_exit(_clean_up);
    block*.bytes := bytes + sizeof(Block);
    block*.previous := nil;
    block*.next := Blocks;
    if Blocks ~= nil then Blocks*.previous := block fi;
    Blocks := block;
    block + sizeof(Block)
corp

proc _out_of_memory() arbptr:
    if not GivesNil then fail("out of memory") fi;
    nil
corp

/* Even an empty object takes a grain, to hold its link when it is freed. */
proc _grains(word bytes) word:
    if bytes = 0 then 1 else (bytes + (GRAIN - 1)) / GRAIN fi
corp

proc _new(ulong bytes) arbptr:
    *Spare object;
    word grains;
    if bytes > LARGEST_SMALL then
        object := _take(bytes);
        return if object = nil then _out_of_memory() else object fi
    fi;
    grains := _grains(bytes);
    object := Spares[grains];
    if object ~= nil then
        Spares[grains] := object*.next;
        return object
    fi;
    if UncutBytes < grains * GRAIN then
        object := _take(CHUNK);
        if object = nil then return _out_of_memory() fi;
        Uncut := pretend(object, *byte);
        UncutBytes := CHUNK
    fi;
    object := pretend(Uncut, *Spare);
    Uncut := Uncut + grains * GRAIN;
    UncutBytes := UncutBytes - grains * GRAIN;
    object
corp

proc _free(*Spare object; ulong bytes) void:
    word grains;
    if object = nil then
    elif bytes > LARGEST_SMALL then
        _give_back(object)
    else
        grains := _grains(bytes);
        object*.next := Spares[grains];
        Spares[grains] := object
    fi
corp
