//! `volatile`, as the listings show it. The runner's own tests watch the bus.

use super::{check, folder_with};
use crate::support::{LEVELS, assert_contains};

/// How many instructions store 12345.
fn stores(parts: &str, level: &str) -> usize {
    let listing = folder_with(parts).toyc(&format!("list p.d --stage machine {level}")).exits(0, "").text();
    listing.matches("#12345").count()
}

#[test]
fn every_store_to_a_volatile_place_is_kept() {
    for (declarations, place) in [
        ("volatile int v; -- ", "v"),
        ("volatile int v;", "v"),
        ("[3] volatile int v;", "v[1]"),
        ("volatile [3] int v; -- ", "v[1]"),
        ("type R = struct { int a; volatile int b }; -- R v;", "v.b"),
        ("type V = volatile int; -- V v;", "v"),
        ("int n; *volatile int v; v := &n;", "v*"),
        ("int n; *volatile int v; *int p; v := &n; p := v;", "p*"),
        ("type L = struct { *volatile L next; int n }; -- L l; l.next := &l;", "l.next*.n"),
        ("channel input binary c; *int p; int n; file() f; p := &n; open(c, f, \"x\"); read(c; p);", "p*"),
    ] {
        let parts = format!("{declarations} {place} := 12345; {place} := 12345; {place} := 12345");
        LEVELS.iter().for_each(|level| assert_eq!(stores(&parts, level), 3, "{parts} {level}"));
    }
    assert_eq!(stores("int v; v := 12345; v := 12345", "-O1"), 0);
}

#[test]
fn volatile_is_not_reserved_and_changes_no_value() {
    check(&[
        (
            "int n; *int p; *long q; q := nil; pretend(p, *long) := q; write(pretend(p, long) + pretend(&pretend(p, *long), long) * 0)",
            "0",
        ),
        ("int volatile; volatile := 3; write(volatile)", "3"),
        ("type volatile = long; -- volatile v; v := 70000; write(v)", "70000"),
        ("volatile int i, sum; sum := 0; for i from 1 upto 4 do sum := sum + i od; write(sum)", "10"),
        ("proc f(volatile int n) int: n := n + 1; n corp -- write(f(1), sizeof(volatile long))", "24"),
        ("volatile float x; x := 1.5; write(fix(x + x))", "3"),
    ]);
}

#[test]
fn c_reaches_a_volatile_place_through_a_volatile_pointer() {
    let c = |declaration| {
        folder_with(&format!("{declaration} -- while v = 0 do od"))
            .toyc("build p.d --target c -o -")
            .exits(0, "")
            .text()
    };
    assert_contains(&c("volatile int v;"), "device_load_i16(");
    assert_contains(&c("int v @ 0x400;"), "device_load_i16(");
    assert!(!c("int v;").contains("volatile"));
}
