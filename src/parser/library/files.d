/* Channels on files. A file's buffer is taken from the system, not from the program's `file`
   variable, so that one which is left open can still be flushed when its frame has gone. */

extern
    open_file(*char name; bool is_output) ulong,
    close_file(ulong handle) void,
    seek_file(ulong handle; long offset, origin) long,
    read_file(ulong handle; *byte buffer; long bytes) long,
    write_file(ulong handle; *byte buffer; long bytes) long;

int BUFFER = 1024;

type File = struct {
    *File next;
    ulong handle;
    int used, filled;
    bool is_output, is_shared;
    /* It is still to be emptied, and its name follows this record. */
    bool is_stale;
    [BUFFER] byte buffer;
};

*File Files;

/* The linker makes this true for a program that may add to a file, which it says only after opening it. */
proc _empties_late() ulong:
    0
corp

/* The linker makes this true for `--dialect original`, and where a name may come to mean another file. */
proc _keeps_old_files() ulong:
    0
corp

proc _flush(*File file) bool:
    int done, count;
    ulong fresh;
    if _empties_late() ~= 0 and file*.is_stale then
        file*.is_stale := false;
        close_file(file*.handle);
        fresh := open_file(pretend(file + sizeof(File), *char), true);
        file*.handle := if fresh ~= 0 then fresh else open_file("NIL:", true) fi;
        if fresh = 0 then
            IsOutputLost := true;
            file*.used := 0;
            return false
        fi
    fi;
    count := 1;
    while done < file*.used and count > 0 do
        count := write_file(file*.handle, &file*.buffer[done], file*.used - done);
        done := done + count
    od;
    file*.used := 0;
    if count <= 0 then IsOutputLost := true fi;
    count > 0
corp

proc _put_to_file(*Channel channel; char c) int:
    *File file;
    file := channel*.peer;
    file*.buffer[file*.used] := c - '\e';
    file*.used := file*.used + 1;
    if file*.used < BUFFER or _flush(file) or _failed(channel, CH_DISKFULL) then 0 else END fi
corp

proc _get_from_file(*Channel channel; char c) int:
    *File file;
    file := channel*.peer;
    if file*.used >= file*.filled then
        file*.filled := read_file(file*.handle, &file*.buffer[0], BUFFER);
        file*.used := 0;
        if file*.filled <= 0 then return END fi
    fi;
    file*.used := file*.used + 1;
    file*.buffer[file*.used - 1]
corp

/* A copy of a channel may hold a file that is closed already. */
proc _close_file(*File file) bool:
    **File link;
    bool is_flushed;
    link := &Files;
    while link* ~= file do
        if link* = nil then return false fi;
        link := &link**.next
    od;
    is_flushed := not file*.is_output or _flush(file);
    close_file(file*.handle);
    link* := file*.next;
    _give_back(file);
    is_flushed
corp

proc _finish_file(*Channel channel) bool:
    _close_file(channel*.peer)
corp

proc _close_files() void:
    while Files ~= nil do ignore _close_file(Files) od
corp


proc _open_file(*Channel channel; *char name; bool is_output) bool:
    *File file;
    ulong length, at;
    bool is_late;
    ignore _connect(channel, _move_nothing, nil);
    is_late := _empties_late() ~= 0 and is_output;
    if is_late then
        while (name + length)* ~= '\e' do length := length + 1 od
    fi;
    file := _take(sizeof(File) + length + 1);
    if file = nil then return _failed(channel, CH_NONEXIS) fi;
    file*.handle := if is_late or is_output and _keeps_old_files() ~= 0 then open_file(name, false) else 0 fi;
    if _empties_late() ~= 0 then
        /* A window has nothing to empty, and cannot seek. */
        file*.is_stale := is_late and file*.handle ~= 0 and seek_file(file*.handle, 0, 0) >= 0;
        for at from 0 upto length do pretend(file + sizeof(File) + at, *char)* := (name + at)* od
    fi;
    if file*.handle = 0 then file*.handle := open_file(name, is_output) fi;
    if file*.handle = 0 then
        _give_back(file);
        return _failed(channel, CH_NONEXIS)
    fi;
    file*.used := 0;
    file*.filled := 0;
    file*.is_output := is_output;
    file*.is_shared := false;
    file*.next := Files;
    Files := file;
    CloseFiles := _close_files;
    ignore _connect(channel, if is_output then _put_to_file else _get_from_file fi, file);
    channel*.finish := _finish_file;
    true
corp
