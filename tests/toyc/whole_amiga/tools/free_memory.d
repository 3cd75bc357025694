#drinc:exec/memory.g
#drinc:libraries/dos.g

/* Prints how much memory is free, once other tasks have settled. */

proc main() void:
    Delay(25);
    writeln(AvailMem(0))
corp
