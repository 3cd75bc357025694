//! The optimiser's switches, and its arithmetic on constants.

use crate::support::{Folder, files_in, in_package, main_with, output_of};
use std::fmt::Write;

/// Each pass that can be turned off, with a kernel that it speeds up.
const GAINS: [(&str, &str); 22] = [
    ("arguments", "quick.d"),
    ("inline", "helpers.t"),
    ("recursion", "hanoi.t"),
    ("unfold", "fib.t"),
    ("pin", "hanoi.t"),
    ("globals", "pong.t"),
    ("rotate", "sort.d"),
    ("promote", "gcd.t"),
    ("simplify", "change.t"),
    ("choose", "helpers.t"),
    ("specialise", "postage.t"),
    ("peel", "motifs.d"),
    ("strength", "digits.t"),
    ("hoist", "distance.d"),
    ("induction", "sieve.d"),
    ("sink", "collatz.t"),
    ("products", "lattice.t"),
    ("exits", "cstrings.d"),
    ("fill", "sieve.d"),
    ("unswitch", "elevator.t"),
    ("constants", "sieve.d"),
    ("unroll", "sort.d"),
];

/// The cycles that a kernel takes, once it is seen to print what it should.
fn cycles(kernel: &str, options: &str) -> u64 {
    let path = in_package(&format!("benches/kernels/{kernel}"));
    let [input, output] = ["in", "out"].map(|end| std::fs::read_to_string(path.with_extension(end)).unwrap());
    let folder = Folder::new();
    let ran = crate::support::finish(
        folder.command(&format!("run --cycles --max-cycles 1000000000 {options}")).arg(&path),
        &input,
    );
    assert_eq!(ran.text(), output, "{kernel} {options}");
    ran.stderr.split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
fn every_pass_can_be_left_out_and_is_worth_a_hundredth() {
    for (pass, kernel) in GAINS {
        let (with, without) = (cycles(kernel, ""), cycles(kernel, &format!("--disable {pass}")));
        assert!(without > with + with / 100, "{pass} on {kernel}: {with} with, {without} without");
    }
}

#[test]
fn every_kernel_prints_what_its_twin_does_and_is_quicker_optimised() {
    let kernels = files_in(&in_package("benches/kernels"));
    assert!(!kernels.is_empty());
    for kernel in kernels.iter().map(|path| path.file_name().unwrap().to_str().unwrap()) {
        assert!(cycles(kernel, "-O1") < cycles(kernel, "-O0"), "{kernel}");
    }
}

#[test]
fn a_remainder_matches_a_constant_only_with_the_right_sign() {
    let body = r#"int a, i; while i < 8 do i := i + 1; readln(a);
        if a - a / 2 * 2 = 1 then write("odd") fi;
        if a - a / 8 * 8 ~= 3 then write("-") fi;
        if a - a / 8 * 8 = -5 then write("five") fi;
        write(" ") od"#;
    let printed = output_of(&main_with(body), "3\n-5\n-1\n11\n0\n-32768\n32767\n-32765\n");
    assert_eq!(printed, "odd -five - odd - - odd- -five ");
}

#[test]
fn the_code_can_be_seen_after_any_pass() {
    let folder = Folder::with(main_with("int n; readln(n); write(n * 8)"));
    let after = |pass| folder.toyc(&format!("list p.t --after {pass}")).succeeds().text().to_lowercase();
    for (pass, _) in GAINS {
        assert!(after(pass).contains("main"), "{pass}");
    }
    assert!(after("translate").contains("multiply"));
    assert!(!after("sweep").contains("multiply"));
}

#[test]
fn constant_factors_and_divisors_give_what_the_machine_would() {
    let operands: [i16; 12] = [-32768, -32767, -30011, -1000, -7, -1, 0, 1, 99, 12345, 32766, 32767];
    let constants = (-70..=260).chain((300..32767).step_by(1021)).filter(|&constant| constant != 0);
    let constants: Vec<i16> = constants.chain((9..15).flat_map(|bit| [1 << bit, -1 << bit])).collect();
    let mut body = String::from("int a, i; while i < 12 do i := i + 1; readln(a);");
    for constant in &constants {
        writeln!(body, r#"write(a * ({constant}), " ", a / ({constant}), "\n");"#).unwrap();
    }
    let input: String = operands.iter().map(|a| format!("{a}\n")).collect();
    let found = output_of(&main_with(&(body + "od")), &input);
    let mut lines = found.lines();
    for (a, &constant) in
        operands.into_iter().flat_map(|a| constants.iter().map(move |constant| (a, constant)))
    {
        let expected = format!("{} {}", a.wrapping_mul(constant), a.wrapping_div(constant));
        assert_eq!(lines.next(), Some(&*expected), "{a} and {constant}");
    }
}
