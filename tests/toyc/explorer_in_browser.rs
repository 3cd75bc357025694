//! The explorer's page, used in Chromium. An error in a script, or a request to the network, fails any test.

use crate::support::{Browser, Folder, assert_contains};
use serde_json::json;

const PROGRAM: &str = "\
int Sum;
proc add(int n) void:
    Sum := Sum + n * n
corp;
proc main() void:
    int i;
    i := 300;
    while i > 0 do
        add(i);
        i := i - 1
    od;
    add(Sum);
    write(Sum)
corp
";

fn open(program: &str, flags: &str) -> Browser {
    let folder = Folder::with(program);
    folder.toyc(&format!("explain p.t {flags}")).exits(0, "");
    Browser::open(&folder.path("p.html"))
}

fn selection(page: &mut Browser) -> String {
    page.text("[aria-selected=true]")
}

#[test]
#[ignore = "needs Chromium"]
fn pointing_and_clicking_light_up_the_counterparts() {
    let page = &mut open(PROGRAM, "-O0");
    page.point_at("#source-2");
    assert_eq!(
        page.texts("#tokens .pointed .kind"),
        ["Name", "Assign", "Name", "Plus", "Name", "Star", "Name"]
    );
    let planted = ["load_global", "load_local", "load_local", "multiply", "add", "store_global"];
    assert_eq!(page.texts("#abstract .pointed .mnemonic"), planted);
    assert_contains(&page.text("#machine .pointed"), "c1d7 muls.w (sp),d0");
    page.point_at("h1");
    assert_eq!(page.text(".pointed"), "");

    page.click("#abstract-4");
    assert_eq!(selection(page), "2 multiply i16");
    assert_eq!(page.texts("#source .lit, #source .exact-token"), ["3 Sum := Sum + n * n", "*"]);
    assert_eq!(page.texts("#machine .exact .mnemonic"), ["move.w", "muls.w", "move.w"]);
    page.click("#abstract-4");
    assert_eq!(page.text(".lit"), "");
}

#[test]
#[ignore = "needs Chromium"]
fn an_instruction_explains_itself_from_its_rows() {
    let page = &mut open(PROGRAM, "-O0");
    page.press("ArrowLeft / m u l s Enter Escape");
    for words in ["Multiply two signed words", "muls.w data|imm_w,dn spoils", "expand multiply u16 i16 ="] {
        assert_contains(&page.text("#machine .card"), words);
    }
    assert_eq!(page.texts("#machine .bits div"), ["1100 op", "000 bbb", "111 op", "010111 aaaaaa"]);
    assert_contains(
        &page.text("#abstract .card"),
        "Multiply, wrapping. pops i16 i16 pushes i16 tables/abstract.def:",
    );
    assert_contains(&page.text("#tokens .card"), "Star *");
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_reaches_everything() {
    let page = &mut open(PROGRAM, "");
    page.press("ArrowDown ArrowDown ArrowDown");
    assert_eq!(selection(page), "3 Sum := Sum + n * n");
    page.press("ArrowRight ArrowDown");
    assert_eq!(selection(page), "Assign :=");

    // Inlining has made two copies of the line.
    page.press("n");
    let first_copy = selection(page);
    page.press("n");
    assert_ne!(selection(page), first_copy);
    assert_eq!(page.text("#source .lit .gutter"), "3");
    page.press("0");
    assert!(page.text("#levels [aria-pressed=true]").starts_with("-O0"));
    assert_eq!(page.text("#source .lit .gutter"), "3");
    assert_contains(&page.text("#machine .lit"), "(a5),-(sp)");

    page.press("/ 9 Enter Escape ArrowLeft ArrowDown");
    let call = selection(page);
    assert!(call.ends_with(" add"), "{call}");
    page.press("Enter");
    assert_contains(&selection(page), "link a5");
    page.press("Backspace");
    assert_eq!(selection(page), call);
    page.press("End");
    assert_contains(&selection(page), ".asciz");
    page.press("Home ArrowUp");
    assert_contains(&selection(page), "rt.start");
    page.press("Escape");
    assert_eq!(selection(page), "");
}

#[test]
#[ignore = "needs Chromium"]
fn every_row_of_every_pane_can_be_explained() {
    let folder = Folder::new();
    folder.write(
        "p.d",
        "#util.g\nproc main() void: long n; readln(n); writeln(n / 7:9, CharsLen(\"é\")) corp\n",
    );
    folder.toyc_reading("explain p.d --profile --checks", "99\n").succeeds();
    let page = &mut Browser::open(&folder.path("p.html"));
    let sweep = "panes.flatMap(pane => pane.rows.map((row, index) => {
        const shown = row.isHeading ? [] : [...pane.draw(row), ...explainers[pane.id](row)];
        if (index % 16 === 0) select(pane, index);
        return shown.map(part => part.textContent).join(' ');
    })).join('\\n')";
    for level in ["0", "1"] {
        page.press(level);
        let words = page.value(sweep).to_string();
        assert_contains(&words, "Push the return address");
        assert!(["undefined", "NaN", "null"].iter().all(|slip| !words.contains(slip)), "{words}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_profile_shades_the_lines_and_leads_to_the_hottest() {
    // The multiply has to stay, to be the hottest.
    let page = &mut open(PROGRAM, "--profile --disable products");
    assert_contains(&page.text("#source .card"), "add inlined");
    page.press("h");
    assert!(selection(page).ends_with("% 3 Sum := Sum + n * n"));
    let shade = |page: &mut Browser, row| {
        page.value(&format!(
            "getComputedStyle(document.querySelector('#source-{row} .heat')).backgroundColor"
        ))
    };
    assert_ne!(shade(page, 2), shade(page, 12));
    page.press("0");
    assert_contains(&page.text("#machine .card"), "301 runs");
    page.press("Escape");
    page.click("[data-procedure=main]");
    assert_contains(&selection(page), "proc main()");
}

#[test]
#[ignore = "needs Chromium"]
fn the_theme_follows_the_system_until_it_is_switched() {
    let page = &mut open(PROGRAM, "");
    let paper = |page: &mut Browser, scheme: &str| {
        let features = json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] });
        page.call("Emulation.setEmulatedMedia", features);
        page.value("getComputedStyle(document.querySelector('section')).backgroundColor")
    };
    let (light, dark) = (paper(page, "light"), paper(page, "dark"));
    assert_eq!(light, "rgb(255, 255, 255)");
    assert_ne!(dark, light);
    page.press("t");
    assert_eq!(paper(page, "dark"), light);
}

#[test]
#[ignore = "needs Chromium"]
fn source_text_stays_text() {
    let markup = "</script><img src=x><!--<script> &amp; 😀";
    let line = format!("/* {markup} DATA */ proc main() void: write(\"{markup}\", 12) corp");
    let folder = Folder::new();
    folder.write("<b>.t", &line);
    folder.toyc("explain <b>.t -o p.html").exits(0, "");
    let page = &mut Browser::open(&folder.path("p.html"));
    page.press("ArrowRight / i m g Enter");
    assert_eq!(page.texts("h1, #source-0, #source .number"), ["toyc <b>.t", &format!("1 {line}"), "12"]);
    assert_eq!(page.text("#source .exact-token"), format!("\"{markup}\""));
    assert_eq!(page.value("[document.images.length, document.scripts.length]"), json!([0, 2]));
}

#[test]
#[ignore = "needs Chromium"]
fn a_long_program_is_drawn_only_where_it_is_seen() {
    let lines: String = (1..=5000).map(|line| format!("write(N * {line});\n")).collect();
    let page = &mut open(&format!("int N; proc main() void: readln(N);\n{lines}corp"), "-O0");
    page.press("End PageUp / 5 0 0 0 Enter");
    assert_eq!(selection(page), "5000 write(N * 4999);");
    assert_contains(&page.text("#machine .lit"), "#4999");
    assert!(page.texts(".row").len() < 300);

    page.value("document.querySelector('#source .scroller').scrollTop = 2500 * 20; new Promise(done => requestAnimationFrame(done))");
    page.click("#source-2505");
    assert_contains(&page.text("#abstract .lit"), "const i16 2505");
}
