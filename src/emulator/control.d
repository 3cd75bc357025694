#drinc:util.g
#drinc:exec/tasks.g
#drinc:libraries/dosextens.g

/* Runs before and after a program on the emulated Amiga. Kickstart 1.3 has no CD, FailAt or Echo in ROM. */

proc report(*char name; ulong code_given) void:
    Handle_t handle;
    handle := Open(name, MODE_NEWFILE);
    ignore Write(handle, &code_given, sizeof(ulong));
    Close(handle)
corp

proc main() void:
    *CommandLineInterface_t shell;
    shell := pretend(pretend(FindTask(nil), *Process_t)*.pr_CLI << 2, *CommandLineInterface_t);
    if CharsEqual(GetPar(), "begin") then
        shell*.cli_FailLevel := 0x7fffffff;
        UnLock(CurrentDir(Lock("Work:", ACCESS_READ)));
        report("toyc:begun", 0)
    else
        report("toyc:ended", shell*.cli_ReturnCode)
    fi
corp
