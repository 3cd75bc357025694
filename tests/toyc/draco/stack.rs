//! The optimiser never makes a program need much more stack.

use super::folder_with;
use crate::support::LEVELS;

/// It needs 1,000 bytes, and is called once, so it is worth inlining.
const LEAF: &str = "proc leaf(int n) int: [500] int a; a[n & 255] := n; a[(n + 256) & 255] - n + 1 corp";

#[test]
fn a_frame_is_not_inlined_into_any_kind_of_recursion() {
    for recursion in [
        "proc f(int n) int: if n = 0 then 0 else leaf(n) + f(n - 1) / 1 + (f(0) >> 1) fi corp",
        "proc via(int n) int: leaf(n) corp proc f(int n) int: if n = 0 then 0 else via(n) + f(n - 1) + f(0) fi corp",
        "extern g(int n) int; proc f(int n) int: if n = 0 then 0 else leaf(n) + g(n - 1) + g(0) fi corp proc g(int n) int: f(n) corp",
        "proc(int n) int Again; proc g(int n) int: if n = 0 then 0 else leaf(n) + Again(n - 1) fi corp proc f(int n) int: Again := g; g(n) corp",
    ] {
        let folder = folder_with(&format!("{LEAF} {recursion} -- write(f(1000))"));
        LEVELS.iter().for_each(|level| folder.toyc(&format!("run p.d --stack 40K {level}")).prints("1000"));
    }
}

#[test]
fn nor_are_the_values_that_wait_for_calls() {
    let nest = (0..20).fold("0".to_owned(), |inner, place| format!("f(G[{place}]) - ({inner})"));
    let folder = folder_with(&format!(
        "int N; [20] long G; proc f(long x) long: if x > 9 then f(x - 1) + f(x - 2) else x fi corp
        proc work() void: write({nest}) corp
        proc deep() void: if N > 0 then N := N - 1; deep(); N := N + 1 else work() fi corp -- readln(N); G[N] := 1; N := 2000; deep()"
    ));
    LEVELS
        .iter()
        .for_each(|level| folder.toyc_reading(&format!("run p.d --stack 30K {level}"), "19\n").prints("1"));
}

#[test]
fn frames_that_follow_each_other_do_not_add_up() {
    let leaves: String =
        (0..40).map(|number| LEAF.replace("leaf", &format!("leaf{number}")) + "\n").collect();
    let calls: String = (0..40).map(|number| format!("n := n + leaf{number}(n); ")).collect();
    let folder = folder_with(&format!("{leaves} -- int n; readln(n); {calls} write(n)"));
    LEVELS
        .iter()
        .for_each(|level| folder.toyc_reading(&format!("run p.d --stack 6K {level}"), "0\n").prints("40"));
}
