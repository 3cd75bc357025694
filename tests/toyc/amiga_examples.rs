//! The examples that need a whole Amiga, judged by what they show.

use crate::support::{Amiga, Folder, Machine, finish, in_package};

/// Each colour must cover at least so many pixels.
fn shows(example: &str, colours: &[(u32, usize)]) {
    let folder = Folder::new();
    let source = in_package(&format!("examples/amiga/{example}"));
    let ran = finish(folder.command("run --amiga --screenshot s.png --seconds 10").arg(source), "");
    assert_eq!(ran.succeeds().stderr, "");
    let mut picture = png::Decoder::new(std::io::Cursor::new(folder.read("s.png"))).read_info().unwrap();
    let mut pixels = vec![0; picture.output_buffer_size().unwrap()];
    picture.next_frame(&mut pixels).unwrap();
    for &(colour, least) in colours {
        let count = pixels.chunks(3).filter(|&pixel| pixel == &colour.to_be_bytes()[1..]).count();
        assert!(count >= least, "{example} has {count} pixels of {colour:06X}");
    }
}

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn the_sketch_draws_its_figure() {
    shows("sketch.d", &[(0x4466EE, 10_000), (0x33DDBB, 2000), (0xFFEE44, 2000)]);
}

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn the_game_shows_its_wall() {
    shows("bricks/bricks.w", &[(0xEE3333, 4000), (0xFFDD22, 4000), (0x44CC44, 4000)]);
}

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn the_demo_has_the_copper_the_blitter_and_a_sprite_at_work() {
    shows("demo.d", &[(0xFF33BB, 10_000), (0x11BBFF, 1500), (0x33DD44, 200)]);
}

#[test]
#[ignore = "needs fs-uae and Xvfb"]
fn the_demo_misses_no_frame_on_an_a500() {
    let amiga = Amiga::new(Machine::A500);
    finish(amiga.drive.command("build -o demo").arg(in_package("examples/amiga/demo.d")), "").succeeds();
    assert_eq!(amiga.run(&["HOST:demo >HOST:said 300".to_owned()]), [0]);
    assert_eq!(amiga.drive.text("said"), "300 frames, 0 late\n");
}
