//! Each access to device memory is made once, in order and at its own width, and a write does not read first.

use super::super::memory::Memory;
use super::super::process::SYSTEM_END;
use super::{CYCLES, Runner, Trial};
use m68k::AddressBus;
use std::ops::Range;

const CHIPS: Range<u32> = 0xDF_F000..0xDF_F200;

/// Notes each access to the chips: `r2@6` is a word read at offset 6. A long is written as two words. The reads give 1, 2, 3 and so on.
struct Spy<'a> {
    memory: &'a mut Memory,
    log: &'a mut Vec<String>,
}

impl Spy<'_> {
    fn read(&mut self, address: u32, width: u32) -> Option<u32> {
        CHIPS.contains(&address).then(|| {
            self.log.push(format!("r{width}@{}", address - CHIPS.start));
            self.log.iter().filter(|access| access.starts_with('r')).count() as u32
        })
    }

    fn write(&mut self, address: u32, bytes: &[u8]) {
        if CHIPS.contains(&address) {
            let value = bytes.iter().fold(0, |value, &byte| value << 8 | u32::from(byte));
            self.log.push(format!("w{}@{}={value}", bytes.len(), address - CHIPS.start));
        } else {
            self.memory.put(address, bytes);
        }
    }
}

impl AddressBus for Spy<'_> {
    fn read_byte(&mut self, address: u32) -> u8 {
        self.read(address, 1).map_or_else(|| self.memory.read_byte(address), |value| value as u8)
    }

    fn read_word(&mut self, address: u32) -> u16 {
        self.read(address, 2).map_or_else(|| self.memory.read_word(address), |value| value as u16)
    }

    fn read_long(&mut self, address: u32) -> u32 {
        self.read(address, 4).unwrap_or_else(|| self.memory.read_long(address))
    }

    fn write_byte(&mut self, address: u32, value: u8) {
        self.write(address, &[value]);
    }

    fn write_word(&mut self, address: u32, value: u16) {
        self.write(address, &value.to_be_bytes());
    }

    fn write_long(&mut self, address: u32, value: u32) {
        self.write(address, &value.to_be_bytes());
    }
}

/// `clr`, `scc` and `move` from the status register read what they are about to write.
fn reads_first(opcode: u32) -> bool {
    opcode & 0xFF00 == 0x4200 || opcode & 0xF0C0 == 0x50C0 || opcode & 0xFFC0 == 0x40C0
}

fn accesses(runner: &mut Runner) -> String {
    let (process, mut log) = (&mut runner.process, Vec::new());
    for _ in 0..CYCLES / 10 {
        if process.has_returned() {
            return log.join(" ");
        } else if process.cpu.pc < SYSTEM_END {
            process.call_library().unwrap();
        } else {
            let (opcode, before) = (process.memory.read_word(process.cpu.pc), log.len());
            process.cpu.step(&mut Spy { memory: &mut process.memory, log: &mut log });
            assert!(log.len() == before || !reads_first(opcode.into()), "{opcode:04x} after {log:?}");
        }
    }
    panic!("it does not end: {:?}", &log[..log.len().min(20)])
}

#[track_caller]
fn check(declarations: &str, body: &str, expected: &str) {
    let text = format!("{declarations}\nproc main() void: {body} corp");
    Trial::of("draco", &text).driven(|runner| {
        assert_eq!(accesses(runner), expected, "{text}");
        runner.conclude(Ok(()))
    });
}

#[test]
fn a_placed_variable_is_touched_just_as_the_source_says() {
    let placed = "word A @ 0xdff000, B @ 0xdff002; byte C @ 0xdff004; bool F @ 0xdff005; ulong L @ 0xdff008;
        [4] word Row @ 0xdff010; type Pair = struct { word x, y }; Pair P @ 0xdff020, Q; word n;";
    for (body, expected) in [
        ("while A ~= 3 do od", "r2@0 r2@0 r2@0"),
        ("n := A; n := A; ignore A", "r2@0 r2@0 r2@0"),
        ("B := A - A", "r2@0 r2@0 w2@2=65535"),
        ("B := A * 0; B := A & 0", "r2@0 w2@2=0 r2@0 w2@2=0"),
        ("A := 5; B := A", "w2@0=5 r2@0 w2@2=1"),
        ("A := 1; A := 1; A := 2", "w2@0=1 w2@0=1 w2@0=2"),
        ("A := 0; B := 0; C := 0; L := 0", "w2@0=0 w2@2=0 w1@4=0 w2@8=0 w2@10=0"),
        ("F := A = 1; F := A = 1", "r2@0 w1@5=1 r2@0 w1@5=0"),
        ("A := A", "r2@0 w2@0=1"),
        ("A := A | 256; A := A & 0xfffe", "r2@0 w2@0=257 r2@0 w2@0=2"),
        ("C := A; C := A >> 8; A := L", "r2@0 w1@4=1 r2@0 w1@4=0 r4@8 w2@0=3"),
        ("if A & 0x4000 = 0 then C := 1 fi", "r2@0 w1@4=1"),
        ("n := B; B := A - n", "r2@2 r2@0 w2@2=1"),
        ("for n from 0 upto 3 do Row[n] := 0 od", "w2@16=0 w2@18=0 w2@20=0 w2@22=0"),
        ("for n from 1 upto 3 do A := 7 od", "w2@0=7 w2@0=7 w2@0=7"),
        ("for n from 1 upto 2 do Q.x := A od", "r2@0 r2@0"),
        ("Q := P; P := Q", "r2@32 r2@34 w2@32=1 w2@34=2"),
        ("if A = 1 or B = 1 then fi", "r2@0"),
    ] {
        check(placed, body, expected);
    }
}

#[test]
fn a_pointer_that_began_as_a_number_is_followed_however_it_travels() {
    let declarations = "#drinc:util.g\ntype Box = struct { *word p }; type Pun = union { ulong n; *word p }; word Real, A @ 0xdff000;
        *word Global; Box B, Copy; [2] *word Table; Pun U; ulong Number; *word Alias @ Number;
        proc number() *word: pretend(0xdff000, *word) corp
        proc same(*word p) *word: p corp
        proc deep(*word p; int n) *word: if n = 0 then p else deep(p, n - 1) + 0 fi corp
        proc set(**word q) void: q* := number() corp
        proc(*word p) *word Call; type Maker = proc() *word; proc raw() ulong: 0xdff000 corp
        type Halves = struct { word high, low }, Counted = struct { ulong n; *word p }, Turned = struct { *word p; ulong n };
        [2] ulong Numbers; Counted C;
        proc poke(arbptr a) void: *ulong q; q := a; q* := 0xdff000 corp
        proc peek(arbptr a) *word: **word q; q := a; q* corp";
    for travel in [
        "p := number()",
        "p := &A",
        "p := pretend(0xdfeffe, *word) + 2",
        "p := same(&Real); p := same(number())",
        "p := deep(number(), 3)",
        "Global := number(); p := Global",
        "B.p := number(); Copy := B; p := Copy.p",
        "Table[1] := number(); p := Table[Real + 1]",
        "U.n := 0xdff000; p := U.p",
        "Number := 0xdff000; p := Alias",
        "set(&Global); p := Global",
        "Call := same; p := Call(number())",
        "p := if Real = 0 then number() else &Real fi",
        "pretend(&Global, *ulong)* := 0xdff000; p := Global",
        "b := new(Box); b*.p := number(); p := b*.p; free(b)",
        "b := new(Box); poke(b); p := b*.p; free(b)",
        "C.p := &Real; poke(&C.p); p := C.p",
        "Numbers[Real] := 0xdff000; p := peek(&Numbers[0])",
        "Numbers[Real] := 0xdff000; BlockCopy(&Global, &Numbers[0], 4); p := Global",
        "C.n := 0xdff000; p := pretend(&C, *Turned)*.p",
        "pretend(&B, *Halves)*.high := 0xdf; pretend(&B, *Halves)*.low := 0xf000; p := B.p",
        "p := nil; p := p + 0xdff000",
        "p := pretend(raw, Maker)()",
    ] {
        let body = format!(
            "*word p; *Box b; {travel}; if Real = 1 then p := &Real fi; p* := 0; p* := 0; while p* ~= 2 do od; p* := p* - p*"
        );
        check(declarations, &body, "w2@0=0 w2@0=0 r2@0 r2@0 r2@0 r2@0 w2@0=65535");
    }
}
