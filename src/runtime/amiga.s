; The part of the run-time that calls AmigaOS. It needs nothing newer than Kickstart 1.3.
;
; build.rs assembles these files against tables/m68000.def, and a program gets only the
; routines that it reaches. A routine may change d0, d1, a0 and a1. A label that starts
; with a dot is local to its routine. A `setting` is a number that the compiler supplies.

setting allocates               ; the data is too big for the shell's stack
setting own_stack               ; and so may the program's stack be
setting reads
setting takes_arguments
setting names_files
setting has_heap
setting calls_system            ; the program calls the libraries itself
setting takes_message           ; from Workbench; otherwise the program does
setting may_lack_console        ; Workbench gives it none, and it opens none
setting shows_stack_size
setting has_entries             ; the system may call the program
setting cleans_up               ; the program may name a procedure for at_exit
setting knows_lines             ; a run-time error can name its source line
setting checks                  ; the stack and Ctrl-C are watched
setting has_reals               ; the maths libraries may be opened
setting block_size              ; of the stack, if it is ours, and all the data
setting block_longs             ; the same in longs, less one
setting optional_size           ; the stack for recursion, of which it takes what can be had
setting least_size              ; the rest of the block
setting stack_margin            ; what must be left of the stack when a procedure begins
setting buffers_size            ; what lies between the stack and a4
setting variables_and_globals   ; and what lies from there on

; a4 points just past the output buffer. The program's globals follow these variables.
output_next     equ 0
output_size     equ 256
output_buffer   equ -256
dos_base        equ 4           ; start fills the first five in this order
input_handle    equ 8
output_handle   equ 12
exit_sp         equ 16
flush_after     equ 20          ; a newline on a console, or else a zero byte
break_countdown equ 21
input_left      equ 22
input_next      equ 24
current_line    equ 28
stack_limit     equ 32
second_result   equ 36          ; of a routine that has two
arguments       equ 40
clean_up        equ 44
at_line_end     equ 48
is_output_lost  equ 49
is_line_unread  equ 50          ; the console has more of a line that was too long for the buffer
variables_size  equ 52
input_size      equ 256
input_buffer    equ -512
basic_base      equ -516        ; of the maths libraries, once they are open
trans_base      equ -520

AbsExecBase     equ 4
Forbid          equ -132
AllocMem        equ -198
FreeMem         equ -210
AvailMem        equ -216
FindTask        equ -294
SetSignal       equ -306
GetMsg          equ -372
ReplyMsg        equ -378
WaitPort        equ -384
CloseLibrary    equ -414
OpenLibrary     equ -552
MEMF_CLEAR      equ $10000
MEMF_LARGEST    equ $20000
SIGBREAKF_CTRL_C equ $1000
tc_SPLower      equ 58
tc_SPUpper      equ 62
pr_MsgPort      equ 92
pr_CLI          equ 172
pr_ReturnAddr   equ 176
sm_ArgList      equ 36

Open            equ -30
Close           equ -36
Read            equ -42
Write           equ -48
Input           equ -54
Output          equ -60
IsInteractive   equ -216
Seek            equ -66
DeleteFile      equ -72
CurrentDir      equ -126
IoErr           equ -132
DateStamp       equ -192
ERROR_SEEK_ERROR equ 219
MODE_OLDFILE    equ 1005
MODE_NEWFILE    equ 1006
RETURN_FAIL     equ 20

; The first bytes of the executable. The program follows, then the other routines. It may use no
; setting, since -O0 assembles it before the program has been read.
routine begin
        jra     start

; Throughout: a3 our process, a5 exec, a6 dos, d4 input, d5 output, d6 the exit code,
; d7 Workbench's message or 0.
routine start
        movem.l d2-d7/a2-a6,-(sp)
    if takes_arguments
        movea.l a0,a4
    endif
        movea.l AbsExecBase.w,a6
        movea.l a6,a5
        suba.l  a1,a1
        jsr     FindTask(a6)
        movea.l d0,a3
        moveq   #RETURN_FAIL,d6
        moveq   #0,d7
        if may_lack_console
        moveq   #0,d4
        moveq   #0,d5
    endif
        tst.l   pr_CLI(a3)
        jne     .open_dos
    if takes_message
        lea     pr_MsgPort(a3),a0       ; Workbench's message comes before any dos call
        jsr     WaitPort(a6)
        lea     pr_MsgPort(a3),a0
        jsr     GetMsg(a6)
        move.l  d0,d7
    endif
    if takes_arguments
        suba.l  a4,a4
    endif
.open_dos:
        jlea    .dos_name,a1
        moveq   #0,d0
        jsr     OpenLibrary(a6)
        movea.l d0,a6
        tst.l   d0
        jeq     .reply
    if may_lack_console
        tst.l   pr_CLI(a3)
        jeq     .from_workbench
    endif
    if reads
        jsr     Input(a6)
        move.l  d0,d4
    endif
        jsr     Output(a6)
        move.l  d0,d5
        if may_lack_console
        jra     .have_console
.from_workbench:
    else
        tst.l   d7
        jeq     .have_console
        jlea    .window_name,a0
        move.l  a0,d1
        move.l  #MODE_NEWFILE,d2
        jsr     Open(a6)
        move.l  d0,d4
        move.l  d0,d5
        jeq     .close_dos
    endif
    if names_files
        movea.l d7,a0                   ; Workbench leaves us in no drawer: go to the program's own
        movea.l sm_ArgList(a0),a0
        move.l  (a0),d1
        jsr     CurrentDir(a6)
        move.l  d0,-(sp)
    endif
.have_console:

    if allocates
        exg     a5,a6
        move.l  #block_size,d3
        move.l  #MEMF_LARGEST,d1        ; asking first spares the system a purge of its libraries
        jsr     AvailMem(a6)
      if optional_size
        subi.l  #least_size,d0
        jcs     .no_memory
        if has_heap
        lsr.l   #1,d0                   ; half of what is left is for the heap
        else
        move.l  d0,d1                   ; an eighth is for the system
        lsr.l   #3,d1
        sub.l   d1,d0
        endif
        cmpi.l  #optional_size,d0
        jcc     .allocate
        andi.w  #$FFFC,d0
        addi.l  #least_size,d0
        move.l  d0,d3
.allocate:
      else
        cmp.l   d3,d0
        jcs     .no_memory
      endif
        move.l  d3,d0
        move.l  #MEMF_CLEAR,d1
        jsr     AllocMem(a6)
        tst.l   d0
        jne     .have_memory
.no_memory:
        exg     a5,a6
        jlea    .no_memory_text,a0
        move.l  d5,d1
      if may_lack_console
        jeq     .close_window
      endif
        move.l  a0,d2
        moveq   #18,d3
        jsr     Write(a6)
        jra     .close_window
.have_memory:
        exg     a5,a6
        move.l  d0,d2
        movea.l d0,a0
        adda.l  d3,a0
        suba.l  #variables_and_globals,a0
    else
        move.w  #block_longs,d0
.clear: clr.l   -(sp)
        dbra    d0,.clear
        movea.l sp,a0
        adda.w  #buffers_size,a0
    endif
    if takes_arguments
        move.l  a4,arguments(a0)
    endif
        movea.l a0,a4

    if own_stack
        if shows_stack_size
        move.l  pr_ReturnAddr(a3),-(sp)
      endif
        move.l  tc_SPLower(a3),-(sp)
        move.l  tc_SPUpper(a3),-(sp)
        movea.l sp,a2
      if checks
        move.l  d0,stack_limit(a4)
        addi.l  #stack_margin,stack_limit(a4)
      endif
        move.l  d0,tc_SPLower(a3)
        move.l  a4,d0
        subi.l  #buffers_size,d0
        move.l  d0,tc_SPUpper(a3)
        movea.l d0,sp
      if shows_stack_size
        sub.l   d2,d0                   ; as the shell leaves it
        move.l  d0,-(sp)
        move.l  sp,pr_ReturnAddr(a3)
      endif
    endif

        movem.l d2-d5/d7/a2-a3/a5-a6,-(sp)
        pea     output_buffer(a4)
        move.l  (sp)+,(a0)+
        move.l  a6,(a0)+
        move.l  d4,(a0)+
        move.l  d5,(a0)+
        move.l  sp,(a0)
        if has_entries
        jlea    saved_globals,a0
        move.l  a4,(a0)
    endif
    if calls_system                     ; its own Writes must keep their order, so each line is shown at once
    else
        move.l  d5,d1
        jsr     IsInteractive(a6)
        tst.l   d0
        jeq     .run
    endif
        move.b  #10,flush_after(a4)
.run:   jbsr    main
        moveq   #0,d6

; Ends the program from any depth, with the exit code in d6.
exit:   movea.l exit_sp(a4),sp
    if cleans_up
        move.l  clean_up(a4),d0
        jeq     .clean
        clr.l   clean_up(a4)
        move.l  d6,-(sp)
        movea.l d0,a0
        jsr     (a0)
        move.l  (sp)+,d6
.clean:
    endif
    if has_reals
        jbsr    close_maths
    endif
    if reads
        jra     .test_line              ; or the shell would take the rest for a command
.drop_line:
        jbsr    fill_input
.test_line:
        tst.b   is_line_unread(a4)
        jne     .drop_line
    endif
        jbsr    flush
        tst.b   is_output_lost(a4)
        jeq     .restore
        moveq   #RETURN_FAIL,d6
.restore:
        movem.l (sp)+,d2-d5/d7/a2-a3/a5-a6

    if own_stack
        movea.l a2,sp
        move.l  (sp)+,tc_SPUpper(a3)
        move.l  (sp)+,tc_SPLower(a3)
      if shows_stack_size
        move.l  (sp)+,pr_ReturnAddr(a3)
      endif
    endif
    if allocates
        exg     a5,a6
        movea.l d2,a1
        move.l  d3,d0
        jsr     FreeMem(a6)
        exg     a5,a6
    else
        adda.w  #block_size,sp
    endif

.close_window:
        tst.l   d7
        jeq     .close_dos
    if names_files
        move.l  (sp)+,d1
        jsr     CurrentDir(a6)
    endif
        if may_lack_console
    else
        move.l  d5,d1                   ; keep the output on show until Return is pressed
        clr.w   -(sp)
        move.l  sp,d2
        moveq   #1,d3
        jsr     Read(a6)
        addq.l  #2,sp
        move.l  d5,d1
        jsr     Close(a6)
    endif
.close_dos:
        movea.l a6,a1
        movea.l a5,a6
        jsr     CloseLibrary(a6)
.reply: tst.l   d7
        jeq     .return
        movea.l a5,a6
        jsr     Forbid(a6)              ; or Workbench may unload us before we return
        movea.l d7,a1
        jsr     ReplyMsg(a6)
.return:
        move.l  d6,d0
        movem.l (sp)+,d2-d7/a2-a6
        rts

.dos_name:       dc.b "dos.library"
.window_name:    dc.b "CON:0/0/640/200/Return closes"
    if allocates
.no_memory_text: dc.b "Not enough memory\n"
    endif

; Writes out the output buffer, and keeps a0. A Write may take only a part; if it takes nothing, it has failed.
routine flush
        movem.l d2-d3/a0/a6,-(sp)
        movea.l dos_base(a4),a6
        lea     output_buffer(a4),a1
        move.l  a1,d2
        move.l  (a4),d3
        move.l  a1,(a4)
        move.l  d2,d0
        jra     .rest
.write: move.l  output_handle(a4),d1
    if may_lack_console
        jeq     .done
    endif
        jsr     Write(a6)
        add.l   d0,d2
        tst.l   d0
        jgt     .rest
        sle     is_output_lost(a4)
        jra     .done
.rest:  sub.l   d0,d3
        jgt     .write
.done:  movem.l (sp)+,d2-d3/a0/a6
        rts

; Fills the input buffer, and gives its length in d0. That is 0 at the end of the input.
routine refill
        jbsr    flush
    if checks
        jbsr    fill_input
        jbsr    poll_break
        move.w  input_left(a4),d0
        rts
    else
        jra     fill_input
    endif

; From a console it takes a whole line, but byte by byte, since some wait until they have all that was asked for.
routine fill_input
        movem.l d2-d3/a2/a6,-(sp)
        movea.l dos_base(a4),a6
        lea     input_buffer(a4),a2
        move.l  a2,input_next(a4)
        clr.b   is_line_unread(a4)
        move.l  input_handle(a4),d1
    if may_lack_console
        jeq     .filled
    endif
        jsr     IsInteractive(a6)
        moveq   #1,d3
        tst.l   d0
        jne     .read
        move.w  #input_size,d3
.read:  move.l  a2,d2
        move.l  input_handle(a4),d1
        jsr     Read(a6)
        tst.l   d0
        jle     .filled
        adda.l  d0,a2
        cmpi.w  #1,d3
        jne     .filled
        cmpi.b  #10,-1(a2)
        jeq     .filled
        lea     output_buffer(a4),a0    ; where the input buffer ends
        cmpa.l  a0,a2
        jne     .read
        seq     is_line_unread(a4)
.filled:
        move.l  a2,d0
        sub.l   input_next(a4),d0
        move.w  d0,input_left(a4)
        movem.l (sp)+,d2-d3/a2/a6
        rts

; Stops the program if Ctrl-C has been pressed.
routine poll_break
        move.l  a6,-(sp)
        movea.l AbsExecBase.w,a6
        moveq   #0,d0
        move.l  #SIGBREAKF_CTRL_C,d1
        jsr     SetSignal(a6)
        movea.l (sp)+,a6
        jlea    .cause,a0
        andi.w  #SIGBREAKF_CTRL_C,d0
        jne     fail
        rts

.cause: dc.b "stopped by Ctrl-C"
