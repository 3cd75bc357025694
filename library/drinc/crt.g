/* A window of text. Rows and columns count from 0. What is written appears when the program asks for a
   key, flushes or ends. */

extern
    /* A size of 0 or 1 means the largest, which is 23 lines of 77 columns. */
    CRT_Initialize(*char title; ushort lines, columns) void,
    CRT_Terminate() void,
    CRT_Flush() void,
    /* Ends highlighting, and puts the cursor where the package believes it to be. */
    CRT_Reset() void,
    /* Closes the window and ends the program, as the end of input does, and Ctrl-C unless disabled. */
    CRT_Abort() void,
    CRT_AbortEnable() void,
    CRT_AbortDisable() void,

    CRT_NLines() ushort,
    CRT_NCols() ushort,
    CRT_Line() ushort,
    CRT_Column() ushort,
    CRT_Move(ushort row, column) void,

    /* Filling the last column of the last line scrolls the window. */
    CRT_PutChar(char c) void,
    CRT_PutChars(*char s) void,
    /* Breaks lines between words, and waits for a space after each page. */
    CRT_Chars(*char s) void,
    CRT_Center(ushort row; *char s) void,
    CRT_EnterHighLight() void,
    CRT_ExitHighLight() void,
    /* These two use the last line, and leave the cursor where it was. */
    CRT_Error(*char s) void,
    CRT_ClearError() void,

    /* From the cursor to the end of its line. */
    CRT_ClearTail() void,
    CRT_InsertChars(ushort count) void,
    CRT_DeleteChars(ushort count) void,
    /* These leave the cursor at the start of the first row that they affect. */
    CRT_ClearScreen() void,
    CRT_ClearToEnd(ushort row) void,
    CRT_ClearLine(ushort row) void,
    CRT_ClearLines(ushort row, count) void,
    CRT_InsertLines(ushort row, count) void,
    CRT_DeleteLines(ushort row, count) void,
    CRT_ScrollRegionUp(ushort top, lines, count) void,
    CRT_ScrollRegionDown(ushort top, lines, count) void,
    /* Leaves the cursor on the new last line. */
    CRT_Scroll() void,

    /* Is a key waiting? */
    CRT_GotChar() bool,
    /* Neither shows the key. ReadChar also turns LF into CR, and DEL into BS. */
    CRT_GetChar() char,
    CRT_ReadChar() char,
    /* A buffer holds `length` characters and then a '\e'. Ctrl-X rubs out the whole reply. */
    CRT_GetLine(*char buffer; ushort length) void,
    /* Reply1 asks on a cleared window, and Reply2 on the last line. */
    CRT_Reply1(*char buffer; ushort length; *char prompt) void,
    CRT_Reply2(*char buffer; ushort length; *char prompt) void,
    /* Also ends at a key in `enders`, and if asked, on filling the buffer or on rubbing out when it is
       empty. The last key goes in `ender*`. Gives whether any character was entered. */
    CRT_Read(*char buffer; ushort length; bool ends_full, ends_empty; *char enders, ender) bool,
    /* Waits for Y or N. */
    CRT_Ask(*char question) bool,
    /* Waits for a space. */
    CRT_Continue() void,
    /* The heading and each choice end in '\e', and one more ends the menu. Gives the number of the choice,
       from 1, or 0 for none. */
    CRT_Menu(*char menu) ushort,

    /* From 0 to limit - 1. The times of keys disturb the sequence, until NonRandom is called. */
    CRT_Random(uint limit) uint,
    CRT_NonRandom(uint seed) void;
