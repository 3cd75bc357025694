; Calls that cross between the program and machine code that is not its own.

; Every entry begins by calling this, which returns to the entry's own caller. The entry gets the address
; of the saved registers, in d0 and on the stack to suit both levels, and gives the size of the arguments.
routine enter
        movem.l d0-d7/a0-a6,-(sp)
        jlea    saved_globals,a4
        movea.l (a4),a4
        movea.l 60(sp),a0
        move.l  sp,d0
        move.l  d0,-(sp)
        jsr     (a0)
        addq.l  #4,sp
        lea     64(sp),a0               ; the return address moves up over the arguments
        move.l  (a0),d1
        adda.w  d0,a0
        move.l  d1,(a0)
        move.l  a0,60(sp)
        movem.l (sp)+,d0-d7/a0-a6
        movea.l (sp),sp
        tst.l   d0                      ; an interrupt server answers by the Z flag
        rts

; Four bytes that are never run: start keeps a4 here.
routine saved_globals
        rts
        rts

; Runs the code at a0 with d0 to a5 from the block at a1, where it puts them back, and with d0 in a6.
routine call_code
        movem.l d2-d7/a2-a6,-(sp)
        move.l  a1,-(sp)
        jpea    .back
        move.l  a0,-(sp)
        move.l  d0,-(sp)
        movea.l a1,a6
        movem.l (a6)+,d0-d7/a0-a5
        movea.l (sp)+,a6
        rts
.back:  movea.l (sp)+,a6
        lea     56(a6),a6
        movem.l d0-d7/a0-a5,-(a6)
        movem.l (sp)+,d2-d7/a2-a6
        rts

routine give_dos_base
        move.l  dos_base(a4),d0
        rts
