#drinc:util.g
#drinc:exec/memory.g
#drinc:exec/miscellaneous.g
#drinc:exec/ports.g
#drinc:exec/tasks.g
#drinc:libraries/dos.g

/* Messages, a procedure that the system calls back, and a walk through a folder. */

uint STORE_D0 = 0x2d40;

[40] char Line;
int Length;

proc put() void:
    ulong d0;
    code(STORE_D0, d0);
    Line[Length] := '\e' + make(d0, byte);
    Length := Length + 1
corp

proc format() void:
    struct { int small; long large; *char name } items;
    items.small := -5;
    items.large := 70000;
    items.name := "end";
    RawDoFmt("%d %6ld %-4s|", pretend(&items, *byte), pretend(put, *byte), nil);
    writeln(&Line[0], Length)
corp

proc exchange() void:
    *MsgPort_t port, replies;
    Message_t message;
    port := CreatePort("exchange", 0);
    replies := CreatePort(nil, 0);
    message.mn_ReplyPort := replies;
    PutMsg(FindPort("exchange"), &message);
    ignore Wait(make(1, ulong) << port*.mp_SigBit);
    ReplyMsg(GetMsg(port));
    writeln(if GetMsg(port) = nil and GetMsg(replies) = &message then "answered" else "lost" fi);
    DeletePort(replies);
    DeletePort(port)
corp

proc walk() void:
    *FileInfoBlock_t block;
    Lock_t folder, before;
    int count;
    block := AllocMem(sizeof(FileInfoBlock_t), MEMF_CLEAR);
    UnLock(CreateDir("walk"));
    folder := Lock("WALK", ACCESS_READ);
    before := CurrentDir(folder);
    FileCreate("/walk//walk/one");
    FileCreate("/walk/second");
    ignore FileRename("second", "two");
    if Examine(folder, block) then
        while ExNext(folder, block) do count := count + 1 od;
        writeln(count, " files, then error ", IoErr())
    fi;
    DeleteFile("one");
    DeleteFile("two");
    UnLock(CurrentDir(before));
    if DeleteFile("walk") then writeln("deleted") fi;
    FreeMem(block, sizeof(FileInfoBlock_t))
corp

proc main() void:
    format();
    exchange();
    walk();
    Delay(1);
    Exit(0);
    writeln("not ended")
corp
