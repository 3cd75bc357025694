/* Files, a byte at a time. They are on the heap, so that a closed one can still be told apart. */

extern
    read_char() int,
    write_char(char c) void,
    open_file(*char name; bool is_output) ulong,
    update_file(*char name) ulong,
    close_file(ulong handle) void,
    read_file(ulong handle; *char buffer; long bytes) long,
    write_file(ulong handle; *char buffer; long bytes) long,
    seek_file(ulong handle; long offset, base) long;

int BUFFER = 1024, END = -1;

/* A standard file has no handle, and its buffer is one character of look-ahead. */
type File = struct {
    Record record;
    *File next;
    ulong handle;
    /* The buffer holds either input, of which `used` is taken, or `waiting` bytes of output. */
    int used, filled, waiting;
    bool can_read, can_write;
    [2] char buffer;
};

File StandardInput, StandardOutput;

proc _start() void:
    StandardInput.record.head := MARKED;
    StandardInput.can_read := true;
    StandardOutput.record.head := MARKED;
    StandardOutput.can_write := true;
    Standard.int_width := 12;
    Standard.real_width := 14;
    Standard.spaces := 2;
    Standard.input := &StandardInput;
    Standard.output := &StandardOutput
corp

proc _settings() *Settings:
    &Standard
corp

proc _require_open(*File file) void:
    if file = nil then
        fail("nullfile is used")
    elif not (file*.can_read or file*.can_write) then
        fail("a closed file is used")
    fi
corp

proc _send(*File file) bool:
    int done, count;
    count := 1;
    while done < file*.waiting and count > 0 do
        count := write_file(file*.handle, &file*.buffer[0] + done, file*.waiting - done);
        done := done + count
    od;
    file*.waiting := 0;
    count > 0
corp

proc _flush(*File file) void:
    _require_open(file);
    if not _send(file) then fail("a file cannot be written") fi
corp

/* `whence` is 0 for the start, 1 for the present place and 2 for the end. */
proc _seek(*File file; long offset, whence) void:
    _flush(file);
    if whence = 1 then offset := offset - (file*.filled - file*.used) fi;
    if file*.handle = 0 or whence < 0 or whence > 2 or seek_file(file*.handle, offset, whence - 1) < 0 then
        fail("seek cannot go there")
    fi;
    file*.used := 0;
    file*.filled := 0
corp

proc _begin_writing(*File file) void:
    _require_open(file);
    if not file*.can_write then fail("the file is not open for writing") fi;
    if file*.used < file*.filled then _seek(file, 0, 1) fi
corp

proc _put(*File file; char c) void:
    if file*.handle = 0 then
        write_char(c)
    else
        (&file*.buffer[0] + file*.waiting)* := c;
        file*.waiting := file*.waiting + 1;
        if file*.waiting = BUFFER then _flush(file) fi
    fi
corp

/* The next byte, which stays to be read; or END. */
proc _peek(*File file) int:
    int c;
    if file = nil or file*.used >= file*.filled then
        _flush(file);
        if not file*.can_read then fail("the file is not open for reading") fi;
        file*.used := 0;
        if file*.handle = 0 then
            c := read_char();
            file*.buffer[0] := pretend(c, char);
            file*.filled := if c = END then 0 else 1 fi
        else
            file*.filled := read_file(file*.handle, &file*.buffer[0], BUFFER)
        fi;
        if file*.filled <= 0 then
            file*.filled := 0;
            return END
        fi
    fi;
    (&file*.buffer[0] + file*.used)* - '\e'
corp

/* Gives false if output has been lost. */
proc _close_files() bool:
    *File file;
    bool is_flushed;
    is_flushed := true;
    while file := OpenFiles; file ~= nil do
        OpenFiles := file*.next;
        is_flushed := _send(file) and is_flushed;
        close_file(file*.handle)
    od;
    is_flushed
corp

proc _close(*File file) void:
    **File link;
    _flush(file);
    file*.can_read := false;
    file*.can_write := false;
    file*.filled := 0;
    if file*.handle ~= 0 then
        close_file(file*.handle);
        link := pretend(&OpenFiles, **File);
        while link* ~= file do link := &link**.next od;
        link* := file*.next;
        file*.next := nil
    fi
corp

long READING = 0, WRITING = 1, BOTH = 2;

proc _connect(*String name; long mode; bool is_new) *File:
    *File file;
    file := _new_of_size(sizeof(File) + BUFFER, RECORD);
    file*.record.shape := 4 + 1;
    file*.next := OpenFiles;
    file*.used := 0;
    file*.filled := 0;
    file*.waiting := 0;
    file*.can_read := mode ~= WRITING;
    file*.can_write := mode ~= READING;
    file*.handle := if is_new or mode = READING then open_file(_text_of(name), is_new) else update_file(_text_of(name)) fi;
    if file*.handle = 0 then return nil fi;
    OpenFiles := file;
    CloseFiles := _close_files;
    file
corp

proc _open(*String name; long mode) *File:
    if mode < READING or mode > BOTH then nil else _connect(name, mode, false) fi
corp

proc _create(*String name; long _permissions) *File:
    _connect(name, WRITING, true)
corp
