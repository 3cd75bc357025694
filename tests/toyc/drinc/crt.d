#drinc:crt.g

/* The window is smaller than a terminal, and nothing may stray outside it. */

proc pages() void:
    CRT_Chars("  These words are broken into lines at the blanks between them.\r\n1\n2\n3\n4\n5\n6\n7\n8\n9")
corp;

proc draw() void:
    ushort row;
    CRT_ClearScreen();
    for row from 0 upto CRT_NLines() - 1 do
        CRT_Move(row, 0);
        CRT_PutChar('a' + row);
        CRT_PutChars("-123456789")
    od;
    CRT_Scroll();
    CRT_ScrollRegionUp(1, 3, 1);
    CRT_ScrollRegionDown(4, 3, 1);
    CRT_InsertLines(7, 2);
    CRT_DeleteLines(8, 1);
    CRT_Move(1, 2);
    CRT_DeleteChars(3);
    CRT_Move(2, 2);
    CRT_InsertChars(25);
    CRT_Move(3, 26);
    CRT_PutChars("wrapped");
    CRT_ClearLine(0);
    CRT_EnterHighLight();
    CRT_Center(0, "Title");
    CRT_ExitHighLight()
corp;

proc main() void:
    [9] char name, tag;
    char ender;
    ushort choice;
    CRT_Initialize("Test", 12, 30);
    pages();
    choice := CRT_Menu("Fruit\eApple\ePear\e");
    draw();
    CRT_Move(5, 12);
    CRT_GetLine(&name[0], 8);
    CRT_Move(6, 12);
    ignore CRT_Read(&tag[0], 8, false, false, ",", &ender);
    if CRT_Ask("Show them? ") then
        CRT_Move(7, 0);
        CRT_PutChars(&name[0]);
        CRT_PutChar(ender);
        CRT_PutChars(&tag[0]);
        CRT_PutChar('0' + choice)
    fi;
    CRT_Error("The end");
    /* The keys have run out, which ends the program. */
    CRT_Continue();
    CRT_PutChars("Not reached")
corp;
