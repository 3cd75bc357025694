; Reals, through the Amiga's IEEE libraries. Each is opened when it is first needed.
;
; A real comes in d0 and d1, and a second one in a0 and a1. The low half of a result is
; left in second_result as well as in d1.

IEEEDPFix       equ -30
IEEEDPFlt       equ -36
IEEEDPAdd       equ -66
IEEEDPSub       equ -72
IEEEDPMul       equ -78
IEEEDPDiv       equ -84
IEEEDPFloor     equ -90

IEEEDPAtan      equ -30
IEEEDPSin       equ -36
IEEEDPCos       equ -42
IEEEDPExp       equ -78
IEEEDPLog       equ -84
IEEEDPSqrt      equ -96

routine real_to_int
        move.w  #IEEEDPFix,-(sp)
        jra     call_basic

routine real_from_int
        move.w  #IEEEDPFlt,-(sp)
        jra     call_basic

; The library's own comparison takes a NaN for a number.
routine real_compare
        jbsr    .as_integer
        exg     d0,a0
        exg     d1,a1
        jbsr    .as_integer
        cmpa.l  d0,a0
        jlt     .less
        jgt     .greater
        cmpa.l  d1,a1
        jcs     .less
        jhi     .greater
        moveq   #0,d0
        rts
.less:  moveq   #-1,d0
        rts
.greater:
        moveq   #1,d0
        rts
.as_integer:                            ; one of 64 bits, in the same order as the reals
        tst.l   d0
        jpl     .size
        andi.l  #$7FFFFFFF,d0
        cmpi.l  #$7FF00000,d0
        jcs     .negate
        jhi     .unordered
        tst.l   d1
        jne     .unordered
.negate:
        neg.l   d1
        negx.l  d0
.number:
        rts
.size:  cmpi.l  #$7FF00000,d0
        jcs     .number
        jhi     .unordered
        tst.l   d1
        jeq     .number
.unordered:
        addq.l  #4,sp
        moveq   #2,d0
        rts

routine real_add
        move.w  #IEEEDPAdd,-(sp)
        jra     call_basic

routine real_subtract
        move.w  #IEEEDPSub,-(sp)
        jra     call_basic

routine real_multiply
        move.w  #IEEEDPMul,-(sp)
        jra     call_basic

routine real_divide
        move.w  #IEEEDPDiv,-(sp)
        jra     call_basic

routine real_floor
        move.w  #IEEEDPFloor,-(sp)
        jra     call_basic

routine real_atan
        move.w  #IEEEDPAtan,-(sp)
        jra     call_trans

routine real_sin
        move.w  #IEEEDPSin,-(sp)
        jra     call_trans

routine real_cos
        move.w  #IEEEDPCos,-(sp)
        jra     call_trans

routine real_exp
        move.w  #IEEEDPExp,-(sp)
        jra     call_trans

routine real_ln
        move.w  #IEEEDPLog,-(sp)
        jra     call_trans

routine real_sqrt
        move.w  #IEEEDPSqrt,-(sp)
        jra     call_trans

; For -O1, which takes one result from each call.
routine low_half
        move.l  second_result(a4),d0
        rts

; These two call the function whose offset is on the stack, and remove that.
routine call_basic
        movem.l d2-d3/a6,-(sp)
        move.l  a0,d2
        move.l  a1,d3
        lea     basic_base(a4),a0
        jlea    .missing,a1
        jra     call_maths

.missing: dc.b "cannot open mathieeedoubbas.library"

routine call_trans
        movem.l d2-d3/a6,-(sp)
        lea     trans_base(a4),a0
        jlea    .missing,a1
        jra     call_maths

.missing: dc.b "cannot open mathieeedoubtrans.library"

; a0 is where the base is kept. The message at a1 ends in the library's name.
routine call_maths
        tst.l   (a0)
        jeq     .open
.call:  movea.l (a0),a6
        movea.w 12(sp),a0
        jsr     0(a6,a0.w)
        move.l  d1,second_result(a4)
        movem.l (sp)+,d2-d3/a6
        addq.l  #2,sp
        rts
.open:  movem.l d0-d1/a0-a1,-(sp)
        lea     12(a1),a1
        moveq   #0,d0
        movea.l AbsExecBase.w,a6
        jsr     OpenLibrary(a6)
        movea.l d0,a6
        movem.l (sp)+,d0-d1/a0-a1
        move.l  a6,(a0)
        jne     .call
        movea.l a1,a0                   ; not through fail, for no source line is to blame
        jbsr    write_text
        moveq   #10,d0
        jbsr    write_char
        moveq   #RETURN_FAIL,d6
        jra     exit

routine close_maths
        movea.l AbsExecBase.w,a6
        move.l  trans_base(a4),d0
        jbsr    .close
        move.l  basic_base(a4),d0
.close: jeq     .done
        movea.l d0,a1
        jsr     CloseLibrary(a6)
.done:  rts
