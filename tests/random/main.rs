//! Random programs, which must do the same at both levels and with any passes left out.
//!
//! For Toy and plain Draco an oracle that shares no code with the compiler says what that is. For loops and
//! S-algol, `-O0` does. With `-- --ignored` the C target must agree too.
//! `TOYC_SEEDS=FROM..TO cargo test --release --test random` is the soak.

mod draco;
mod generator;
mod interpreter;
mod loops;
mod native;
mod salgol;

use generator::dice::Dice;
use interpreter::{Ending, ReadFailure, Verdict};
use std::ops::Range;
use toyc::{Console, Lexicon, Options, Program, Source};

const QUICK: Range<u64> = 0..400;
/// For the generators whose programs are long.
const QUICK_AND_FEW: Range<u64> = 0..120;
/// gcc takes far longer over a program than toyc does.
const QUICK_IN_C: Range<u64> = 0..32;
const FUEL: u64 = 1_000_000;
const MOST_CYCLES: u64 = 200_000_000;

struct Case {
    source: String,
    input: Vec<u8>,
}

#[derive(Debug, PartialEq)]
struct Behaviour {
    output: String,
    fault: Option<String>,
}

impl Behaviour {
    fn new(output: &[u8], fault: Option<String>) -> Behaviour {
        Behaviour { output: String::from_utf8_lossy(output).into_owned(), fault }
    }
}

/// Given a program, its input and a seed, says how it differs from what is expected.
type Judge = fn(Program, &[u8], u64, &Behaviour) -> Result<(), String>;

fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("TOYC_SEEDS") else { return usual };
    let (from, to) = range.split_once("..").expect("TOYC_SEEDS is FROM..TO");
    from.parse().unwrap()..to.parse().unwrap()
}

fn expected_fault(ending: &Ending) -> Option<String> {
    let (line, cause) = match ending {
        Ending::Finished => return None,
        Ending::DivisionByZero { line } => (line, "division by zero"),
        Ending::FailedRead { line, kind: ReadFailure::Missing } => (line, "readln: missing number"),
        Ending::FailedRead { line, kind: ReadFailure::Malformed } => (line, "readln: malformed number"),
        Ending::FailedRead { line, kind: ReadFailure::OutOfRange } => (line, "readln: number out of range"),
        Ending::Exhausted | Ending::Rejected(_) => panic!("the generator made a bad program: {ending:?}"),
    };
    Some(format!("random.t:{line}: run-time error: {cause}"))
}

fn compiled(file: &str, language: &str, source: &str) -> Result<Program, String> {
    let (program, diagnostics) =
        toyc::compile(Source::new(file, source).unwrap(), &Lexicon::built_in(language).unwrap());
    program.ok_or_else(|| diagnostics.to_string())
}

fn options_for(seed: u64) -> Options {
    let mut options = Options::default();
    (options.debug, options.checks) = (true, seed % 8 == 7);
    options
}

fn run(program: &Program, input: &[u8], options: &Options) -> Result<Behaviour, String> {
    let executable =
        std::panic::catch_unwind(|| program.clone().executable(options)).map_err(|_| "a panic")?;
    let mut output = Vec::new();
    let outcome =
        toyc::run(&executable, Console::new(&mut &input[..], &mut output), Some(MOST_CYCLES)).unwrap();
    match outcome.leaks.is_empty() {
        true => Ok(Behaviour::new(&output, outcome.fault.map(|fault| fault.to_string()))),
        false => Err(format!("{:?}", outcome.leaks)),
    }
}

fn agrees_on_the_68000(
    program: Program,
    input: &[u8],
    seed: u64,
    expected: &Behaviour,
) -> Result<(), String> {
    let [mut plain, mut optimised, mut partly] = [(); 3].map(|()| options_for(seed));
    plain.optimise = false;
    // Only S-algol has a collector for these to bear on.
    (optimised.collect_always, partly.heap) = (seed % 4 == 1, Some(24 << 10));
    let mut dice = Dice::new(!seed);
    let chance = dice.pick(&[5, 15, 50]);
    partly.disabled_passes = Options::optional_passes().filter(|_| dice.percent(chance)).collect();
    [plain, optimised, partly].iter().try_for_each(|options| match run(&program, input, options) {
        Ok(found) if found == *expected => Ok(()),
        found => Err(format!("{options:?}\n found: {found:?}\nwanted: {expected:?}")),
    })
}

fn fail(seed: u64, input: &[u8], how: &str, source: &str) -> ! {
    panic!("seed {seed}, input {:?}, {how}\n{source}", String::from_utf8_lossy(input))
}

fn check_toy(seed: u64, judge: Judge) {
    let case = generator::generate(seed);
    let Verdict { output, ending } = interpreter::interpret(&case.source, &case.input, FUEL);
    let expected = Behaviour::new(&output, expected_fault(&ending));
    compiled("random.t", "toy", &case.source)
        .and_then(|program| judge(program, &case.input, seed, &expected))
        .unwrap_or_else(|how| fail(seed, &case.input, &how, &case.source));
}

fn check_draco(seed: u64, judge: Judge) {
    let judge = |case: &draco::Case| {
        judge(
            compiled("random.d", "draco", &case.source)?,
            &case.input,
            seed,
            &Behaviour::new(&case.output, None),
        )
    };
    if judge(&draco::generate(seed)).is_err() {
        let case = draco::cut_down(seed, |case| judge(case).is_err());
        fail(seed, &case.input, &judge(&case).unwrap_err(), &case.source);
    }
}

/// The faults that a well-defined program can end in.
const FAIR_FAULTS: [&str; 4] = ["division by zero", "index out of bounds", "nil pointer", "another class"];

fn check_against_o0(case: &Case, file: &str, language: &str, seed: u64, judge: Judge) {
    let mut plain = options_for(seed);
    plain.optimise = false;
    let verdict = compiled(file, language, &case.source).and_then(|program| {
        let expected = run(&program, &case.input, &plain)?;
        match expected.fault.as_ref().filter(|fault| !FAIR_FAULTS.iter().any(|fair| fault.contains(fair))) {
            Some(fault) => Err(format!("at -O0, {fault}")),
            None => judge(program, &case.input, seed, &expected),
        }
    });
    verdict.unwrap_or_else(|how| fail(seed, &case.input, &how, &case.source));
}

fn check_loops(seed: u64, judge: Judge) {
    check_against_o0(&loops::generate(seed, options_for(seed).checks), "random.d", "draco", seed, judge);
}

fn check_salgol(seed: u64, judge: Judge) {
    check_against_o0(&salgol::generate(seed), "random.S", "salgol", seed, judge);
}

fn for_each_seed(usual: Range<u64>, check: fn(u64, Judge), judge: Judge) {
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        for thread in 0..threads {
            let seeds = seeds(usual.clone()).skip(thread).step_by(threads);
            scope.spawn(move || seeds.for_each(|seed| check(seed, judge)));
        }
    });
}

#[test]
fn toy_programs_agree_with_the_interpreter() {
    for_each_seed(QUICK, check_toy, agrees_on_the_68000);
}

#[test]
fn draco_programs_agree_with_their_oracle() {
    for_each_seed(QUICK, check_draco, agrees_on_the_68000);
}

#[test]
fn loops_agree_with_o0() {
    for_each_seed(QUICK_AND_FEW, check_loops, agrees_on_the_68000);
}

#[test]
fn salgol_programs_agree_with_o0() {
    for_each_seed(QUICK_AND_FEW, check_salgol, agrees_on_the_68000);
}

/// With `-- --nocapture` it prints each pass's share.
#[test]
fn every_pass_changes_a_fifth_of_the_loop_programs() {
    const SEEDS: u64 = 30;
    let build = |seed| {
        let program = compiled("random.d", "draco", &loops::generate(seed, false).source).unwrap();
        (program.clone().executable(&Options::default()), program)
    };
    let programs: Vec<_> = (0..SEEDS).map(build).collect();
    let is_idle = |pass: &toyc::Pass| {
        let mut options = Options::default();
        options.disabled_passes = vec![*pass];
        let changed =
            programs.iter().filter(|(usual, program)| program.clone().executable(&options) != *usual).count();
        println!("{pass:?} changes {changed} of {SEEDS}");
        5 * changed < programs.len()
    };
    assert_eq!(Options::optional_passes().filter(is_idle).collect::<Vec<_>>(), []);
}

#[test]
fn some_programs_end_in_a_run_time_error_and_most_do_not() {
    let loops = |seed| (loops::generate(seed, options_for(seed).checks), "draco");
    for generate in [loops, |seed| (salgol::generate(seed), "salgol")] {
        let fails = |&seed: &u64| {
            let (case, language) = generate(seed);
            let mut options = options_for(seed);
            options.optimise = false;
            run(&compiled("random", language, &case.source).unwrap(), &case.input, &options)
                .unwrap()
                .fault
                .is_some()
        };
        let failures = (0..100).filter(fails).count();
        assert!((2..=33).contains(&failures), "{failures} of 100");
    }
}

#[test]
#[ignore = "needs gcc"]
fn toy_programs_agree_in_c() {
    for_each_seed(QUICK_IN_C, check_toy, native::agrees);
}

#[test]
#[ignore = "needs gcc"]
fn draco_programs_agree_in_c() {
    for_each_seed(QUICK_IN_C, check_draco, native::agrees);
}

#[test]
#[ignore = "needs gcc"]
fn loops_agree_in_c() {
    for_each_seed(QUICK_IN_C, check_loops, native::agrees);
}

#[test]
#[ignore = "needs gcc"]
fn salgol_programs_agree_in_c() {
    for_each_seed(QUICK_IN_C, check_salgol, native::agrees);
}
