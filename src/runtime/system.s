; Files, memory and the ways out: the rest of what libraries need from AmigaOS.

; Opens the file named at a0 for reading, or afresh if d0 is 1.
routine open_file
        movem.l d2/a6,-(sp)
        move.l  #MODE_OLDFILE,d2
        add.b   d0,d2
        move.l  a0,d1
        movea.l dos_base(a4),a6
        jsr     Open(a6)
        movem.l (sp)+,d2/a6
        rts

; An old file can be written too.
routine update_file
        moveq   #0,d0
        jra     open_file

routine close_file
        move.l  a6,-(sp)
        move.l  d0,d1
        movea.l dos_base(a4),a6
        jsr     Close(a6)
        movea.l (sp)+,a6
        rts

; These take the file in d0, the buffer in a0 and its length in d1.
routine read_file
        movea.w #Read,a1
        jra     transfer

routine write_file
        movea.w #Write,a1
        jra     transfer

routine transfer
        movem.l d2-d3/a6,-(sp)
        move.l  d1,d3
        move.l  a0,d2
        move.l  d0,d1
        movea.l dos_base(a4),a6
        jsr     0(a6,a1.w)
        movem.l (sp)+,d2-d3/a6
        rts

; Takes the file in d0, the offset in d1 and what that is from in d2.
routine seek_file
        movem.l d2-d3/a6,-(sp)
        move.l  d2,d3
        move.l  d1,d2
        move.l  d0,d1
        movea.l dos_base(a4),a6
        jsr     Seek(a6)
        move.l  d0,d2
        jsr     IoErr(a6)               ; on Kickstart 2.0 only this tells of a failure
        cmpi.l  #ERROR_SEEK_ERROR,d0
        jne     .done
        moveq   #-1,d2
.done:  move.l  d2,d0
        movem.l (sp)+,d2-d3/a6
        rts

routine delete_file
        move.l  a6,-(sp)
        move.l  a0,d1
        movea.l dos_base(a4),a6
        jsr     DeleteFile(a6)
        movea.l (sp)+,a6
        tst.l   d0
        sne     d0
        neg.b   d0
        rts

; Gives a block of d0 bytes, or 0.
routine allocate
        movem.l d2/a6,-(sp)
        move.l  d0,d2
        movea.l AbsExecBase.w,a6
        move.l  #MEMF_LARGEST,d1
        jsr     AvailMem(a6)
        move.l  d0,d1
        moveq   #0,d0
        cmp.l   d2,d1
        jcs     .done
        move.l  d2,d0
        moveq   #0,d1
        jsr     AllocMem(a6)
.done:  movem.l (sp)+,d2/a6
        rts

; Gives back the d0 bytes at a0.
routine release
        move.l  a6,-(sp)
        movea.l a0,a1
        movea.l AbsExecBase.w,a6
        jsr     FreeMem(a6)
        movea.l (sp)+,a6
        rts

routine command_line
        move.l  arguments(a4),d0
        rts

; Gives the days in d0, and the ticks since midnight in d1.
routine read_date
        movem.l a2/a6,-(sp)
        lea     -14(sp),sp
        move.l  sp,d1                   ; dos needs its structures at a multiple of four
        addq.l  #2,d1
        andi.w  #$FFFC,d1
        movea.l d1,a2
        movea.l dos_base(a4),a6
        jsr     DateStamp(a6)
        move.l  (a2)+,d0
        move.l  (a2)+,d1
        mulu.w  #3000,d1
        add.l   (a2),d1
        lea     14(sp),sp
        movem.l (sp)+,a2/a6
        rts

routine read_time
        jbsr    read_date
        move.l  d1,d0
        rts

routine at_exit
        move.l  a0,clean_up(a4)
        rts

routine exit_program
        move.l  d0,d6
        jra     exit
