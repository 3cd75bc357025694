//! Mistakes that other languages lead people into, and exactly what is said of each.

use toyc::{Lexicon, Source};

/// Each row is a program of one line, the column of its one error, and the whole message.
#[track_caller]
fn check(language: &str, rows: &[(&str, usize, &str)]) {
    let lexicon = Lexicon::built_in(language).unwrap();
    let wrong = rows.iter().filter_map(|&(text, column, message)| {
        let said = toyc::compile(Source::new("p", text).unwrap(), &lexicon).1.to_string();
        let said =
            said.replace(": to compile Draco, give the file the extension .d, or pass `--lang draco`", "");
        (said != format!("p:1:{column}: error: {message}\n"))
            .then(|| format!("{text}\nexpected {column}: {message}\nfound {said}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn in_s_algol() {
    let types = "`int`, `real`, `bool`, `string`, `pntr` or `file`";
    check(
        "salgol",
        &[
            (
                "let v = vector 1::3 of 0 ; write v[1]",
                35,
                "a subscript goes in round brackets, as in `v( i )`",
            ),
            (
                "let v = vector 1::3 of 0 ; v[1] := 2",
                29,
                "a subscript goes in round brackets, as in `v( i )`",
            ),
            (
                "let a = [1,2,3]",
                9,
                "a list of elements needs its lower bound and its type, as in `@1 of int[ 1, 2 ]`",
            ),
            ("procedure f( a : int ) ; write a", 14, "the type comes before the name: write `int a`"),
            ("for i := 1 until 3 do write i", 7, "expected `=`, found `:=`"),
            ("for i = 1 until 3 do write i", 11, "expected `to`, found `until`"),
            ("for i = 1 to 3 step 2 do write i", 16, "`step` is not an operator: write `by` for the step"),
            ("procedure f( integer a ) ; write a", 14, &format!("`integer` is not a type: write {types}")),
            ("structure s( number a )", 14, &format!("`number` is not a type: write {types}")),
            ("let x := 1 ; while x < 3 { x := x + 1 }", 25, "expected `do`, found `{`"),
            ("1 < 2 do write 1", 1, "expected `if`, found `1`"),
            ("let v = vector 10 of 0 ; write v( 1 )", 18, "expected `::`, found `of`"),
            ("let a = 1 ; if a != 1 do write a", 18, "`!` begins a comment: write `~=` for \"not equal\""),
            ("int z", 1, "expected an expression, found `int`"),
            ("program x ; write 1", 1, "unexpected `program`; a program has no heading"),
            ("case 1 of 1 : write 1 ; else write 2", 25, "expected `default`, found `else`"),
            (
                "procedure f( int n -> void ) ; write n",
                20,
                "a procedure without a result has no `->`: leave this out",
            ),
            (
                "procedure f( int a ) : int ; a",
                20,
                "the result's type goes inside the brackets: write `-> int )`",
            ),
            ("structure c( int h, pntr t )", 19, "expected `;` before another type, found `,`"),
            ("if true { write 1 }", 8, "expected `do`, found `{`"),
            ("write len( \"s\" )", 7, "`len` is not declared: did you mean `length`?"),
            ("if not true do write 1", 4, "`not` is not an operator: write `~` to negate"),
            ("write 7 mod 2", 9, "`mod` is not an operator: for the remainder write `rem`"),
            ("write(\"a\", 1)", 6, "`write` takes no brackets round its list, as in `write a, b`"),
            ("function f( int a -> int ) ; a", 1, "expected `procedure`, found `function`"),
        ],
    );
}

const C_MAIN: &str =
    "this is how C begins a program: write `proc main() void:`, then the statements, then `corp`";
const ELSE_IF: &str = "`else if` needs a second `fi`: write `elif`";

#[test]
fn in_draco() {
    check(
        "draco",
        &[
            (
                "type Point = struct {int x, y}; proc main() void: Point p; p := Point() corp",
                70,
                "`Point` takes 2 item(s), but this list has 0",
            ),
            ("proc main() void: [3] int v; write(dim(v)) corp", 41, "expected `,`, found `)`"),
            ("proc f(var int a) void: corp proc main() void: corp", 8, "unexpected `var`; remove it"),
            (
                "proc main() void: writeln; corp",
                26,
                "expected `(`, found `;`; or else remove the `writeln` before it",
            ),
            ("proc main() void: int *q; corp", 19, "`*` comes before the type: write `*int`"),
            ("[3] int T = {1, 2, 3}; proc main() void: corp", 13, "expected an expression, found `{`"),
            (
                "proc main() void: while true do break od corp",
                33,
                "`break` is not declared: only its condition ends a loop",
            ),
            (
                "proc main() void: int a; repeat a := a + 1 until a > 3 corp",
                26,
                "unexpected `repeat`; a loop begins with its condition",
            ),
            (
                "proc main() void: int text; corp",
                23,
                "expected a name, found `text`; `text` is a reserved word",
            ),
            (
                "proc f(a: int) void: corp proc main() void: corp",
                8,
                "the type comes before the name: write `int a`",
            ),
            ("proc main() void: if true then else if true then fi corp", 32, ELSE_IF),
            ("int main() { return 0; }", 1, C_MAIN),
        ],
    );
}

#[test]
fn in_toy() {
    let no_text = "`string` is not a type: write `int` or `bool`; Toy has no variables for text, which can only be given to `write`";
    check(
        "toy",
        &[
            (
                "proc main() void: write('hello') corp",
                25,
                "`'` does not start a string: write strings between two `\"`",
            ),
            ("proc main() void: write(1.5) corp", 25, "`1.5` is not a whole number, and Toy has no reals"),
            ("proc main() void: write(0x10) corp", 25, "numbers are decimal: for `0x10` write `16`"),
            ("proc main() void: string s; s := \"a\"; write(s) corp", 19, no_text),
            ("proc f(string s) void: corp proc main() void: f(\"a\") corp", 8, no_text),
            ("proc main() void: if true then else if true then fi corp", 32, ELSE_IF),
            ("int main() { return 0; }", 1, C_MAIN),
            ("void main() { write(1); }", 1, C_MAIN),
            (
                "proc f(int a) int: a + 1; corp proc main() void: write(f(1)) corp",
                20,
                "this `int` value is not used: to make it the result, remove the `;` after it",
            ),
            ("proc main() void: print \"hi\" corp", 19, "unexpected `print`; did you mean `write`?"),
            ("proc main() void: int a, b; readln(a); a, b := b, a corp", 41, "expected `;`, found `,`"),
            ("proc main() void: int a[3]; corp", 24, "illegal character `[`"),
        ],
    );
}

#[test]
fn draco_is_named_only_where_it_would_serve_and_with_the_toy_way() {
    check(
        "toy",
        &[
            (
                "proc main() void: return corp",
                19,
                "`return` is not declared: a procedure's result is its last item, and it cannot leave early; `return` is Draco, not Toy",
            ),
            (
                "proc main() void: if true and true then fi corp",
                27,
                "expected `then`, found `and`; in Toy write `if a then b else false fi`, or put one `if` inside another; `and` is Draco, not Toy",
            ),
            (
                "proc main() void: if not true then fi corp",
                22,
                "unexpected `not`; in Toy write `a = false`, or turn the comparison round; `not` is Draco, not Toy",
            ),
            (
                "proc main() void: int a; for a := 1 to 3 do od corp",
                30,
                "expected `;`, found `a`; in Toy count with `while`",
            ),
        ],
    );
}
