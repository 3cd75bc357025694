//! The rules that the Amiga's Draco added.

use super::{check, folder_with};
use crate::support::LEVELS;

#[test]
fn declarations_as_the_system_includes_make_them() {
    check(&[
        (
            "type T = unknown 4; type S = struct { T t, }; type T = struct { int a, b }; -- S s; s.t.b := 7; write(s.t.b)",
            "7",
        ),
        ("type T = struct { int a, b }; type T = unknown 4; -- T t; t.a := 1; write(t.a)", "1"),
        ("*Missing p; p := nil; write(sizeof(*Missing), if p = nil then 'y' else 'n' fi)", "4y"),
        ("type E = enum { a, b, }; -- write(range(E))", "2"),
        (
            "register long l; register int w @ l; l := 0x12345; write(w:x); for w from 1 upto 2 do write(w) od",
            "234512",
        ),
        ("write(.5, ' ', 0f1.5, ' ', 0fx4000000000000000)", "0.5 1.5 2"),
        ("[6] char s; s[0] := 'a'; s[1] := '\\e'; write(pretend(s, *char))", "a"),
    ]);
}

#[test]
fn a_variable_is_filled_from_a_file_and_put_in_chip_memory() {
    const ONE_LONG_OF_CHIP: [u8; 4] = [0x40, 0, 0, 1];
    let folder = folder_with(
        "[3] byte B := _chip read \"data\" 1; -- *byte p; p := &B[0]; B[1] := B[1] + 1; write(p*, B[1], B[2])",
    );
    folder.write("data", [1, 2, 3, 4]);
    for level in LEVELS {
        folder.toyc(&format!("build p.d {level}")).succeeds();
        folder.toyc("run p").prints("244");
        assert_eq!(folder.read("p")[24..28], ONE_LONG_OF_CHIP, "the size of the second hunk");
    }
    std::fs::remove_file(folder.path("data")).unwrap();
    folder.toyc("check p.d").exits(1, "cannot read");
}

#[test]
fn code_reaches_locals_and_globals() {
    let opcodes =
        "uint FROM_LOCAL = 0x202e, TO_LOCAL = 0x2d40, DOUBLE = 0xd080, ADD_GLOBAL = 0xd0b9; long G;";
    let body =
        "long a, b; a := 20; G := 2; code(FROM_LOCAL, a, DOUBLE, ADD_GLOBAL, G, TO_LOCAL, b); write(b)";
    let folder = folder_with(&format!("{opcodes} -- {body}"));
    for level in LEVELS {
        folder.toyc(&format!("run p.d {level}")).prints("42");
    }
    folder.toyc("build p.d --target c").exits(1, "p.d:");
}

#[test]
fn a_long_constant_that_is_narrowed_gets_a_warning() {
    folder_with("long ONE = 1; -- int n; long l; n := 3; l := n * ONE; write(l)")
        .toyc("check p.d")
        .exits(0, "warning");
}
