//! Literals, operators, and the sizes at which they work.

use super::{check, check_rows};

/// Each row is what `write` is given, and what it prints. The variables keep the parser from folding.
#[track_caller]
fn check_values(rows: &[(&str, &str)]) {
    let before = "byte b, c; short s; word w; int i; ulong u; long l; \
        b := 200; c := 100; s := -1; w := 65535; i := -7; u := 4000000000; l := -100000;";
    let programs: Vec<_> = rows.iter().map(|row| format!("{before} write({})", row.0)).collect();
    check_rows(programs.iter().zip(rows).map(|(program, row)| (&**program, "", row.1)));
}

#[test]
fn numbers_have_four_bases_and_32_bits() {
    check_values(&[
        ("0100, ' ', 0x1F, ' ', 0XfF, ' ', 0o17, ' ', 0O7, ' ', 0b101, ' ', 0B11", "100 31 255 15 7 5 3"),
        ("0L7, ' ', 0Lx1f, ' ', 4294967295, ' ', -2147483648", "7 31 4294967295 -2147483648"),
    ]);
}

#[test]
fn strings_and_characters_have_escapes() {
    check_values(&[
        (r#""a""b", "c" /* x /* y */ */ "d""#, "a\"bcd"),
        (r#""\n\N\t\b\r#n#T""#, "\n\n\t\x08\r\n\t"),
        (r#""\\\"\'\#\q#x", '\'', '"', '\#'"#, "\\\"'#qx'\"#"),
        (r#""\(60 + 5)\((1 + 1) * 33)", '\(67)', "cut\eoff""#, "ABCcut"),
        (r#"("abc" + 1)*, "abc" + 2, "xyz"*"#, "bcx"),
    ]);
}

#[test]
fn the_spellings_for_small_keyboards_work() {
    check(&[(
        "type P = struct ($ (:2:) byte a^b $); -- P p; p.a_b(:1:) := $-1 $/ 1; \
         if p.a^b[1] /= 0 then write(p.a_b[1]) fi",
        "255",
    )]);
}

#[test]
fn bit_operators_bind_tighter_than_arithmetic() {
    check_values(&[
        ("c + c >> 1, ' ', 2 * c & 7, ' ', c & 6 << 2, ' ', 1 | c & 4, ' ', c >< 5 & 3", "150 8 16 5 1"),
        ("-c & 7, ' ', -c | 1, ' ', ~c & 7, ' ', |i * 2, ' ', |(i | 1), ' ', +c", "-4 -101 3 14 7 100"),
        ("c - 10 - 5, ' ', c / 10 / 5, ' ', c % 7 * 2, ' ', c * -1", "85 2 4 -100"),
        ("if not c = 1 and c & 1 = 0 or false then 'y' else 'n' fi", "y"),
        ("10 + if b > c then 1 else 0 fi * 2, case c incase 100: 3 default: 4 esac + 1", "124"),
    ]);
}

#[test]
fn an_operator_works_at_the_size_of_its_wider_operand() {
    check_values(&[
        ("b + c, ' ', b * c, ' ', c - b, ' ', b + 100, ' ', b + 256, ' ', b * 1000", "44 32 156 44 456 3392"),
        ("w + 1, ' ', w * 100000, ' ', make(w, ulong) * 1000", "0 2258532704 65535000"),
        ("b + i, ' ', s + w, ' ', s + b, ' ', w + l, ' ', s * u", "193 -2 -57 -34465 294967296"),
        ("b & ~8, ' ', b >< 0x1ff, ' ', b | 0x100, ' ', u & ~1", "192 55 456 4000000000"),
        ("-b, ' ', -w, ' ', |s, ' ', ~b, ' ', ~i, ' ', |l", "56 1 1 55 6 100000"),
        ("200 + 100, ' ', 60000 * 60000, ' ', 3 - 5", "300 3600000000 -2"),
    ]);
}

#[test]
fn division_rounds_toward_zero() {
    check_values(&[
        ("i / 2, ' ', i % 2, ' ', i / -2, ' ', l / 7, ' ', l % 7", "-3 -1 3 -14285 -5"),
        ("w / 2, ' ', w % 10, ' ', u / 3, ' ', u % w, ' ', w / i", "32767 5 1333333333 5740 0"),
        ("b / c, ' ', 1000 / c, ' ', s / 200, ' ', l / i, ' ', -7 / 2", "2 10 0 14285 -3"),
    ]);
}

#[test]
fn shifts_are_logical_and_keep_the_left_type() {
    check_values(&[
        ("b << 1, ' ', w >> 15, ' ', i >> 12, ' ', u >> 31, ' ', b >> 9", "144 1 15 1 0"),
        ("1 << (c / 5), ' ', w << (c / 50), ' ', 1 << 31", "1048576 65532 2147483648"),
    ]);
}

#[test]
fn comparisons_extend_the_narrower_side() {
    let truths = [
        "b > c",
        "s < c",
        "i < b",
        "l < w",
        "u > w",
        "w = -1",
        "b < 256",
        "b ~= 456",
        "w < 65536",
        "s = i + 6",
        "'a' < 'b'",
        "false < true",
        "(b > c) = true",
        "w = ~0",
        "b = ~55",
        "~0 = w",
        "u ~= ~0",
    ];
    let items = truths.map(|truth| format!("if {truth} then 'y' else 'n' fi"));
    check_values(&items.each_ref().map(|item| (&**item, "y")));
}

#[test]
fn a_complement_in_a_16_bit_constant_has_16_bits() {
    check(&[(
        "int MOST = ~0 >> 1, LEAST = ~MOST; word THIRD = ~0 / 3; ulong HALF = ~0 >> 1; \
         -- write(MOST, ' ', LEAST, ' ', THIRD, ' ', HALF)",
        "32767 -32768 21845 2147483647",
    )]);
}

#[test]
fn a_literal_arm_takes_the_type_of_the_others_if_it_fits() {
    check_values(&[
        ("if b < c then 1 else b fi + c", "44"),
        ("if b > c then 1000 else b fi, ' ', if b < c then 1000 else b fi", "1000 200"),
        ("if b > c then -1 else b fi, ' ', if b < c then -1 else b fi", "-1 200"),
        ("if b < c then b else w fi, ' ', if b > c then 70000 else 1 fi", "255 70000"),
    ]);
}

#[test]
fn conversions_keep_the_low_bits_or_extend_by_the_source() {
    check_values(&[
        (
            "make(s, word), ' ', make(b, int), ' ', make(l, byte), ' ', make(1, ulong) + w",
            "65535 200 96 65536",
        ),
        ("pretend(b, short), ' ', pretend('a', byte), pretend(c, char), pretend(b > c, byte)", "-56 97d1"),
        ("pretend(u, word), ' ', pretend(pretend(&b, ulong), *byte)*", "10240 200"),
    ]);
}

#[test]
fn enumerations_step_and_subtract() {
    check(&[
        ("char c; c := '7'; write(c - '0', 2 + c, c - 7, c - '\\e')", "79055"),
        (
            "type Day = enum {mon, tue, wed}; -- Day d; [range(Day)] int hours; \
             for d from mon upto wed do hours[d] := (d - mon) * 2 od; d := mon + 2; \
             write(hours[d], hours[d - 1], range(Day), sizeof(Day), if d > tue then '>' else '<' fi)",
            "4231>",
        ),
    ]);
}

#[test]
fn evaluation_goes_from_left_to_right_and_stops_when_settled() {
    let bump = "int n; [3] int a; proc bump() int: n := n + 1; n corp \
        proc show(int x, y) void: write(x, y) corp -- ";
    for (body, expected) in [
        ("write(n + bump(), bump() + n)", "14"),
        ("show(n, bump()); show(bump(), n)", "0122"),
        ("a[n] := bump(); a[bump()] := n; write(a[0], a[1], a[2])", "102"),
        ("if n = 1 and bump() = 1 or n = 0 or bump() = 2 then write(n) fi", "0"),
        ("bool t; t := not (n = 0 or bump() = 1); write(t - false, n)", "00"),
    ] {
        check(&[(&format!("{bump}{body}"), expected)]);
    }
}

#[test]
fn only_not_equal_holds_of_a_nan() {
    let all = |left: &str, right: &str| {
        let value = ["<", "<=", "=", "~=", ">=", ">"].map(|relation| format!("{left} {relation} {right}"));
        let kept = value.clone().map(|test| format!("b := {test}; write(pretend(b, byte));"));
        let branch = value.map(|test| format!("if not ({test}) then 0 else 1 fi"));
        format!(
            "float z, nan; bool b; z := 0.0; nan := z / z; {} write({})",
            kept.concat(),
            branch.join(", ")
        )
    };
    for (left, right) in [("nan", "z"), ("z", "nan"), ("nan", "nan"), ("-nan", "1.0")] {
        check(&[(&all(left, right), "000100000100")]);
    }
}
