//! The measurements, each printed as a Markdown table.

use crate::numbers::grouped;
use crate::process::{Compilation, LEVELS};
use crate::programs::{GROWTH, LINES, Programs};
use crate::rival_scanner;
use crate::timing::{Times, interleaved};
use crate::tools::Failure;
use std::hint::black_box;

fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}

pub fn beside_tcc(programs: &Programs) -> Result<(), Failure> {
    let mut rivals = vec![Compilation::tcc(&programs.c)];
    rivals.extend(LEVELS.map(|level| Compilation::toyc(level, &programs.toy)));
    let times = interleaved(&rivals, 21, Compilation::run)?;
    heading(
        &format!("{} lines, whole process", grouped(LINES as u64)),
        &["Compiler", "Best, ms", "Median, ms", "Best over tcc's", "Median over tcc's", "Peak memory, MB"],
    );
    for (rival, Times { best, median }) in rivals.iter().zip(&times) {
        let ratios = format!("{:.2} | {:.2}", best / times[0].best, median / times[0].median);
        println!(
            "| `{}` | {best:.1} | {median:.1} | {ratios} | {:.1} |",
            rival.name,
            rival.peak_megabytes()?
        );
    }
    Ok(())
}

pub fn hello(programs: &Programs) -> Result<(), Failure> {
    let rivals = LEVELS.map(|level| Compilation::toyc(level, &programs.hello));
    let times = interleaved(&rivals, 101, Compilation::run)?;
    heading("Hello, whole process", &["Compiler", "Best, ms", "Median, ms"]);
    for (rival, Times { best, median }) in rivals.iter().zip(times) {
        println!("| `{}` | {best:.2} | {median:.2} |", rival.name);
    }
    Ok(())
}

pub fn scanners(programs: &Programs) -> Result<(), Failure> {
    let text = std::fs::read_to_string(&programs.toy)?;
    let source = toyc::Source::new("ordinary.t", &*text)?;
    let lexicon = toyc::Lexicon::built_in("toy").ok_or("Toy is not built in")?;
    let rivals: [(&str, &dyn Fn() -> usize); 3] = [
        ("logos", &|| rival_scanner::count_tokens::<true>(black_box(&text))),
        ("logos, names not interned", &|| rival_scanner::count_tokens::<false>(black_box(&text))),
        ("toyc", &|| lexicon.count_tokens(black_box(&source))),
    ];
    let counts = rivals.map(|(_, scan)| scan());
    if counts != [counts[0]; 3] {
        return Err(format!("the scanners find different numbers of tokens: {counts:?}").into());
    }
    let times = interleaved(&rivals, 41, |(_, scan)| {
        black_box(scan());
        Ok(())
    })?;
    heading(
        &format!("Scanning {} bytes into {} tokens", grouped(text.len() as u64), grouped(counts[0] as u64)),
        &["Scanner", "Best, MB/s", "Median, MB/s", "Best over logos's"],
    );
    for ((name, _), Times { best, median }) in rivals.iter().zip(&times) {
        let [fastest, usual] = [best, median].map(|milliseconds| text.len() as f64 / 1000.0 / milliseconds);
        println!("| {name} | {fastest:.0} | {usual:.0} | {:.2} |", times[0].best / best);
    }
    Ok(())
}

pub fn growth(programs: &Programs) -> Result<(), Failure> {
    let [more_time, more_memory] = ["ms", "MB"].map(|unit| format!("{GROWTH}n, {unit}"));
    heading(
        &format!("How the best time and the memory grow with {GROWTH} times the input"),
        &["What grows", "n", "Level", "n, ms", &more_time, "Growth", "n, MB", &more_memory, "Growth"],
    );
    for pair in &programs.pairs {
        for level in LEVELS {
            let sizes = pair.files.each_ref().map(|file| Compilation::toyc(level, file));
            let times = interleaved(&sizes, 3, Compilation::run)?;
            let cells =
                [(times[0].best, times[1].best), (sizes[0].peak_megabytes()?, sizes[1].peak_megabytes()?)]
                    .map(|(small, large)| format!("{small:.1} | {large:.1} | {:.1}", large / small));
            println!(
                "| {} | {} | `{level}` | {} |",
                pair.description,
                grouped(pair.size as u64),
                cells.join(" | ")
            );
        }
    }
    Ok(())
}
