//! What Draco's messages say.

use super::{compile, program};

/// Each row's program gets one message, which holds the row's text.
#[track_caller]
fn check_messages(before: &str, rows: &[(&str, &str)]) {
    let wrong = rows.iter().filter_map(|(parts, part)| {
        let said = compile(&program(&format!("{before}{parts}"))).1.to_string();
        (said.lines().count() != 1 || !said.contains(part))
            .then(|| format!("{parts}\nexpected one message with {part:?}, found:\n{said}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

const VARIABLES: &str = "type P = struct { int x }; int a, b; char c; *P p; *int q; [2][2] int rows; [2, 2] int grid; \
    proc use() void: write(a, b, c, p, q, rows[0][0], grid[0, 0]) corp -- use();\n";

#[test]
fn habits_of_c_and_pascal_get_the_draco_spelling() {
    check_messages(
        VARIABLES,
        &[
            ("if a < b && b < 3 then fi", "`&&` is not an operator: write `and`"),
            ("if (a < b) && (b < 3) then fi", "`&&` is not an operator: write `and`"),
            ("if a < b || b < 3 then fi", "`||` is not an operator: write `or`"),
            ("if a = 1 || b = 3 then fi", "`||` is not an operator: write `or`"),
            ("if !(a < b) then fi", "`!` is not an operator: write `not`"),
            ("if a != b then fi", "write `~=`"),
            ("if a == b then fi", "write `=`"),
            ("a := a mod b", "write `%`"),
            ("a := p->x", "`->` is not an operator: write `*.`"),
            ("p->x := 1", "`->` is not an operator: write `*.`"),
            ("a := p.x", "write `*.`"),
            ("a := *q", "write `q*`"),
            ("*q := 1", "write `q*`"),
            ("a := q[1]", "(p + i * sizeof(T))*"),
            ("write('hello')", "a string goes between double quotes"),
            ("c := \"x\"", "between single quotes"),
            ("c := '#';", "`'\\#'`"),
            ("a := grid[a][b]", "write `a[i, j]`"),
            ("a := rows[a, b]", "write `a[i][j]`"),
            ("a += 1", "n := n + 1"),
            ("a %= 2", "n := n % 2"),
            ("a |= 2", "n := n | 2"),
            ("a++;", "n := n + 1"),
            ("a--;", "n := n - 1"),
            ("a = 1", "write `:=`"),
            ("while a := b do od", "write `=`"),
            ("for a from 1 to 3 do od", "`upto`"),
            ("for a from 1 upto 9 by 2 do od", "`by` comes before"),
            ("// note\nuse()", "/* ... */"),
            ("(* note *)\nuse()", "/* ... */"),
            ("{ note }\nuse()", "/* ... */"),
            ("a := CharsLen(\"x\")", "util.g"),
            ("a := int(c)", "error"),
            ("a := word(b)", "make(value, word)"),
        ],
    );
    check_messages("", &[("*int q; *q := 1", "write `q*`"), ("int a[3]; write(1)", "`[3] int a`")]);
}

#[test]
fn what_is_unsupported_is_named() {
    check_messages("", &[]);
}

#[test]
fn a_broken_rule_is_explained() {
    check_messages(
        "",
        &[
            ("error(\"too big\")", "error: too big"),
            ("write(4294967296)", "too large"),
            ("write(0b12)", "error"),
            ("write(1 / 0)", "division by zero"),
            ("write('a':3)", "only a number can have a format"),
            ("write(\"ab\":3)", "only a number can have a format"),
            ("int n; if 1 < n < 3 then fi", "must be"),
            ("int n = 3 := 4; -- write(n)", "error"),
            ("int n := 3; write(n)", "cannot give a variable a value"),
            ("int n; case n incase 1 .. 3: incase 2: esac", "already has this label"),
            ("byte n; for n from 0 upto 256 do od", "warning: 256 does not fit `byte`"),
            ("int n; for n from 9 by -1 downto 0 do od", "above 0"),
            ("[2] int a = (1, 2, 3);", "takes 2 item(s), but this list has 3"),
            ("[60000, 60000][0] char a = (\"\");", "takes 3600000000 item(s)"),
            ("[2] char s = \"abc\";", "too long"),
            ("[2] int a; a[3] := 0", "outside the array"),
            ("byte b; word w @ b;", "too few"),
            ("[*] int a;", "only a parameter"),
            ("type P = *A, A = [*] int; -- P p; write(p*[0])", "open array"),
            ("proc f([*][*] int m) void: corp -- [2, 2] int m; f(m)", "argument 1 of `f` must be"),
            ("*Missing p; write(p*)", "`Missing`"),
            ("extern f() void; -- f()", "never defined"),
            ("extern f() void; proc f(int n) void: corp -- write(1)", "but was"),
            ("enum {a} x; enum {b} y; x := y", "must be"),
            ("channel input text c; write(c; 1)", "cannot use it"),
            ("int n; n := 1 + if n = 0 then return else 1 fi", "larger expression"),
            ("int n; n := 70000; write(n)", "warning: 70000 does not fit"),
        ],
    );
}
