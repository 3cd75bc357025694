#drinc:exec/interrupts.g
#drinc:exec/tasks.g
#drinc:hardware/intbits.g
#drinc:graphics/gfx.g

/* A task and an interrupt server, which must both find the globals. */

*Task_t Parent;
ulong Done;
int Sum, Frames;
Interrupt_t Server;

proc child() void:
    int i;
    for i from 1 upto 100 do Sum := Sum + i od;
    Forbid();
    Signal(Parent, Done)
corp

proc count_frame() void:
    Frames := Frames + 1
corp

proc main() void:
    ulong signal;
    signal := AllocSignal(0xffffffff);
    Done := make(1, ulong) << signal;
    Parent := FindTask(nil);
    if CreateTask("child", 0, pretend(child, *byte), 4000) ~= nil then
        ignore Wait(Done);
        writeln("sum ", Sum)
    fi;
    FreeSignal(signal);

    Server.is_Node.ln_Type := NT_INTERRUPT;
    Server.is_Node.ln_Pri := 128;
    Server.is_Code := count_frame;
    AddIntServer(INTB_VERTB, &Server);
    while Frames < 5 do od;
    RemIntServer(INTB_VERTB, &Server);
    writeln("five frames")
corp
